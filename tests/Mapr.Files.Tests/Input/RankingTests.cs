namespace Mapr.Files.Tests.Input;

public class RankingTests : MarketFiles
{
    private const string Numbered = "item\n1\n2\n3\n";
    private const string Unpriced = "item,units\na,1\nb,2\n";
    private const string Ranked = "x a=2 b=1, y b=2";

    [Theory]
    [InlineData("Name,First choice,Second choice\nx,a,b\ny,b,\n")]
    [InlineData("Name,Choice 1,Choice 2\nx,a,b\ny,b\n")]
    [InlineData("Who,Choice 2,Choice 1\nx,b,a\ny,,b\n")]
    [InlineData("Survey\nStudent,1st,2nd,3rd\nx,a,b,\ny,b,NA,\n")]
    [InlineData("Timestamp,Email,Pick [1st choice],Pick [2nd choice]\n1/2/24 9:00,x,a,b\n1/2/24 9:01,y,b,b\n")]
    [InlineData("Name,Rank [a],Rank [b]\nx,1st,2nd\ny,,1st\n")]
    [InlineData("Name,Rank your top 2 choices [a],Rank your top 2 choices [b]\nx,1,2\ny,,1\n")]
    [InlineData("Who,a,b\nx,First choice,Second choice\ny,,First choice\n")]
    [InlineData("buyer,rank_a,rank_b\nx,1,2\ny,,1\n")]
    [InlineData("buyer,item,rank\nx,a,1\nx,b,2\ny,b,1\n")]
    [InlineData("student,project,ranking\nx,a,1\nx,b,2\ny,b,1\n")]
    public void Rankings_become_points_with_or_without_an_items_table(string values)
    {
        var market = Read(Unpriced, values);
        Assert.Equal((Ranked, true), (ShowBuyers(market), market.IsFromRankings));
        Assert.Contains("rank r is worth 3 - r", Notes);
        Assert.Equal($"a 0..0 x1, b 0..0 x1 | {Ranked}", Show(Read(null, values)));
    }

    [Theory]
    [InlineData("Schüler,Erstwunsch,Zweitwunsch\nx,a,b\ny,b,\n")]
    [InlineData("Who,Q1,Q2\nx,a,b\ny,B,\n")]
    [InlineData("Name,Put the rooms in order\nx,a;b;\ny,b;\n")]
    public void Choices_under_any_heading_are_known_by_their_items(string values)
    {
        Assert.Equal(Ranked, ShowBuyers(Read(Unpriced, values)));
        Assert.Contains("as choices, best first", Notes);
    }

    [Fact]
    public void Points_are_whole_in_any_tick() => Assert.Equal(
        "a 0.25.. x1, b 0.. x1 | x a=1 b=1",
        Show(Read("item,floor\na,0.25\nb,\n", "buyer,Rank [a],Rank [b]\nx,1,1\n")));

    [Fact]
    public void A_plain_grid_holds_values_unless_the_layout_says_ranks()
    {
        const string values = "buyer,a,b\nx,1,2\ny,2,1\n";
        var market = Read(Unpriced, values);
        Assert.Equal(("x a=1 b=2, y a=2 b=1", false), (ShowBuyers(market), market.IsFromRankings));
        Assert.Contains("--layout ranks", Notes);
        Assert.Equal("x a=2 b=1, y a=1 b=2", ShowBuyers(Read(Unpriced, values, new() { Layout = TableLayout.Ranks })));
    }

    [Fact]
    public void Numbered_items_may_be_chosen() =>
        Assert.Equal("x 1=1 3=2", ShowBuyers(Read(Numbered, "buyer,choice 1,choice 2\nx,3,1\n")));

    [Theory]
    [InlineData(Numbered, "x,1,2,3\ny,2,3,1\nz,3,1,2\n", "row 1: there is no header")]
    [InlineData(Items, "x,a,b\ny,b,a\n", "row 1: there is no header")]
    [InlineData(Numbered, "buyer,Rank 1,Rank 2\nx,2,1\n", "--layout choices or --layout ranks")]
    [InlineData(Items, "buyer,item,preference\nx,a,1\n", "--column rank='preference'")]
    [InlineData(Items, "buyer,Preference [a],Preference [b]\nx,1,2\n", "--layout ranks")]
    [InlineData(Items, "buyer,Rank [a],Rank [b]\nx,0,1\n", "a rank must be a whole number from 1 to 2")]
    [InlineData(Items, "buyer,choice 1,choice 2\nx,a,bb\n", "row 2, column 3 'choice 2': unknown item")]
    [InlineData(null, Values, "the items table is missing")]
    public void What_is_unclear_or_wrong_stops_the_reading(string? items, string values, string message) =>
        Assert.Contains(message, Refusal(() => Read(items, values)));
}
