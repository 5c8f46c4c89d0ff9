using System.Globalization;
using Fractions;
using Mapr.Core.Markets;
using Mapr.Files.Output;
using Mapr.Reports.Layout;
using Spectre.Console;

namespace Mapr.Reports.Tests.Layout;

public class WordingTests
{
    [Theory]
    [InlineData("0.01", 52550, 1, "525.50")]
    [InlineData("0.01", 1681500, 32, "525.47")]
    [InlineData("0.01", -1, 3, "-0.0033")]
    [InlineData("0.25", 4000, 1, "1,000.00")]
    [InlineData("1", 5, 2, "5/2 (2.5)")]
    [InlineData("1", 12077, 320, "37.74")]
    public void Money_has_the_tick_s_decimals(string tick, int ticks, int over, string text) => Assert.Equal(
        text, new Figure(new(new Fraction(ticks, over)), new Tick(decimal.Parse(tick, CultureInfo.InvariantCulture)))
            .ToString());

    [Theory]
    [InlineData(0, "0%")]
    [InlineData(0.0002, "0.02%")]
    [InlineData(0.5234, "52.3%")]
    [InlineData(0.9997, "99.97%")]
    [InlineData(1, "100%")]
    public void A_few_is_not_none_and_most_is_not_all(double share, string text) =>
        Assert.Equal(text, InWords.Percent(share));

    [Theory]
    [InlineData(1)]
    [InlineData(21)]
    [InlineData(40)]
    [InlineData(80)]
    public void A_table_of_wide_letters_fits_the_screen_and_loses_nothing(int width)
    {
        using var text = new StringWriter();

        TextPage.Write(text, new() { Width = width }, page => page.Table(
            [1, 2],
            [
                new("t", row => $"{row}", true),
                new("Price", _ => "1,234", true),
                .. Enumerable.Range(0, 16).Select(_ => new Column<int>("D(山田)", _ => "{東京, 大阪大阪大阪大阪大阪大阪大阪}")),
            ]));

        string[] lines = text.ToString().Split(text.NewLine);
        Assert.InRange(lines.Max(line => line.GetCellWidth()), 1, Math.Max(width, TextPage.NarrowestScreen));
        Assert.Equal(2 * 16 * 7, text.ToString().Count(letter => letter == '阪'));
        Assert.Equal(2, lines.Count(line => line.Contains("1,234")));
    }

    [Theory]
    [InlineData(500)]
    [InlineData(501)]
    [InlineData(1234)]
    public void A_long_table_has_one_heading_one_frame_and_every_row_in_line(int rows)
    {
        using var text = new StringWriter();

        TextPage.Write(text, null, page => page.Table(
            Enumerable.Range(1, rows),
            new Column<int>("Place", row => $"{row}", true),
            new Column<int>("Name", row => row == rows ? "the longest" : "b")));

        Assert.Equal(
            [
                "╭───────┬─────────────╮",
                "│ Place │ Name        │",
                "├───────┼─────────────┤",
                .. Enumerable.Range(1, rows - 1).Select(row => $"│ {row,5} │ b           │"),
                $"│ {rows,5} │ the longest │",
                "╰───────┴─────────────╯",
            ],
            text.ToString().TrimEnd().Split(text.NewLine));
    }
}
