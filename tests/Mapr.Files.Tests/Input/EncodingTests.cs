using System.Text;
using Mapr.Files.Input.Text;

namespace Mapr.Files.Tests.Input;

public class EncodingTests : MarketFiles
{
    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void Common_encodings_are_recognised(string name, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] bytes = [.. marked ? encoding.Preamble : [], .. encoding.GetBytes("café €5")];
        Assert.Equal("café €5", TextFile.ReadAll(Write("text", bytes), null, 100));
    }

    [Fact]
    public void Another_code_page_has_to_be_named()
    {
        string path = Write("text", [0xCC, 0xEE, 0xF1, 0xF2]);
        Assert.Contains("--encoding", Refusal(() => TextFile.ReadAll(path, null, 100)));
        Assert.Equal("Мост", TextFile.ReadAll(path, "cp1251", 100));
        Assert.Contains("not a known encoding", Refusal(() => TextFile.ReadAll(path, "runes", 100)));
    }

    [Fact]
    public void Mixed_encodings_are_refused_at_the_row() => Assert.StartsWith(
        "text, row 2: the encoding is mixed",
        Refusal(() => TextFile.ReadAll(Write("text", [.. "é\n"u8, 0xE9]), null, 100)));

    [Fact]
    public void A_file_over_the_limit_is_refused() =>
        Assert.Contains("limit of 3 bytes", Refusal(() => TextFile.ReadAll(Write("text", "four"), null, 3)));
}
