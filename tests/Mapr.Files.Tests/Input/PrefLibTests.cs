namespace Mapr.Files.Tests.Input;

public class PrefLibTests : MarketFiles
{
    private const string Names =
        "# NUMBER ALTERNATIVES: 3\n# ALTERNATIVE NAME 1: a\n# ALTERNATIVE NAME 2: b\n# ALTERNATIVE NAME 3: c\n";

    [Theory]
    [InlineData("soc", "2: 1,2,3\n1: 3, 1, 2", "1 a=3 b=2 c=1, 2 a=3 b=2 c=1, 3 a=2 b=1 c=3")]
    [InlineData("soi", "1: 2\r\n\r\n1: 3,1\r\n0: 1,2,3", "1 b=2, 2 a=1 c=2")]
    [InlineData("toc", "1: {3, 1},2\n1: {1,2,3}", "1 a=2 b=1 c=2, 2 a=2 b=2 c=2")]
    [InlineData("toi", "1: 1,{2,3}\n1: {2}\n1:", "1 a=2 b=1 c=1, 2 b=2, 3")]
    [InlineData("cat", "1: {1,2},{},3\n1: {},3,{}", "1 a=3 b=3 c=1, 2 c=2")]
    public void Each_type_is_read(string type, string rows, string buyers)
    {
        var market = ReadPath(Write($"votes.{type}", Names + rows));
        Assert.Equal(($"a 0..0 x1, b 0..0 x1, c 0..0 x1 | {buyers}", true), (Show(market), market.IsFromRankings));
        Assert.Matches($"^votes.{type}: ranks became values.*\n$", Notes);
    }

    [Fact]
    public void Names_may_hold_anything_and_repeat()
    {
        const string text = "# DATA TYPE: soi\n# ALTERNATIVE NAME 1: \"Up\": a film, 2009\n"
            + "# ALTERNATIVE NAME 2: Other\n# ALTERNATIVE NAME 3: Other\n# ALTERNATIVE NAME 4:\n1: 1\n";
        Assert.Equal(
            ["\"Up\": a film, 2009", "Other (2)", "Other (3)", "4"],
            ReadPath(Write("no extension", text)).Items.Select(item => item.Name));
    }

    [Theory]
    [InlineData("c", "a")]
    [InlineData("3", "1")]
    public void Other_tables_use_names_or_numbers(string third, string first)
    {
        var market = MarketReader.ReadTables(new()
        {
            Items = Write("items.csv", $"item,units\n{third},2\n{first},1\n"),
            Values = Write("votes.soi", Names + "2: 1,3\n"),
            Buyers = Write("buyers.csv", "buyer,chances\n2,3\n"),
        });
        Assert.Equal($"1 {third}=1 {first}=2, 2 {third}=1 {first}=2", ShowBuyers(market));
        Assert.Equal([1, 3], market.Rules.Chances);
    }

    [Theory]
    [InlineData("1: 1,4", "there is no alternative 4")]
    [InlineData("1: 0", "there is no alternative 0")]
    [InlineData("1: 1,{2,1}", "alternative 1 is ranked twice")]
    [InlineData("1: 1,{2,3", "the order needs a comma")]
    [InlineData("1: 1,b", "'b' is not a whole number")]
    [InlineData("3,1,2", "expected a count of voters")]
    [InlineData("# NUMBER VOTERS: 9\n4: 1", "the header has 9 voters but the rows have 4")]
    [InlineData("# DATA TYPE: wmd", "the data type 'wmd' is not one of")]
    [InlineData("9000000000000: 1", "a market may have at most 100000000 buyers")]
    public void A_mistake_is_placed_and_explained(string rows, string message) => Assert.StartsWith(
        $"votes.toi, row 5: {message}", Refusal(() => ReadPath(Write("votes.toi", Names + rows))));

    [Fact]
    public void Too_many_values_are_refused_before_they_are_made() => Assert.Contains(
        "at most 1000000000 values",
        Refusal(() => ReadPath(Write("votes.soc", $"99000000: {string.Join(',', Enumerable.Range(1, 11))}"))));
}
