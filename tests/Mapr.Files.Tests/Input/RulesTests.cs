using Mapr.Core.Markets;

namespace Mapr.Files.Tests.Input;

public class RulesTests : MarketFiles
{
    private const string Flats = "item,units\na,10\nb,29\n";
    private const string Groups = "buyer,group\nx,young\ny,old\n";

    [Fact]
    public void The_three_tables_become_rules()
    {
        Write("buyers.csv", "buyer,group,chances,priority\nx,young,2,\ny,old,,1\n");
        Write("priorities.csv", "buyer,item,priority\nx,a,0\ny,b,\n");
        Write("reserves.csv", "item,group,units\na,young,3\n*,old,10%\n");
        var rules = Read(Flats).Rules;
        const int last = RationingRules.NoPriority;
        Assert.Equal([2, 1], rules.Chances);
        Assert.Equal([0, last, 1, last], Enumerable.Range(0, 4).Select(pair => rules.PriorityOf(pair / 2, pair % 2)));
        Assert.Equal(
            [new(0, "young", 3), new(0, "old", 1) { Share = 0.1m }, new(1, "old", 2) { Share = 0.1m }], rules.Reserves);
        Assert.Empty(Notes);
    }

    [Fact]
    public void Tables_that_say_nothing_give_no_rules()
    {
        Write("buyers.csv", "buyer,chances,priority\nx,1,\n");
        Write("priorities.csv", "buyer,item,priority\n");
        Write("reserves.csv", "item,group,units\n");
        var market = Read();
        Assert.True(market.Rules.IsEmpty);
        Assert.Null(market.Groups);
    }

    [Fact]
    public void A_priority_in_words_beside_groups_is_a_remark()
    {
        Write("buyers.csv", "buyer,group,priority\nx,old,High\n");
        Assert.True(Read().Rules.IsEmpty);
        Assert.StartsWith("buyers.csv: did not use 'priority'", Notes);
    }

    [Theory]
    [InlineData("buyers", "buyer,chances\nx,0", "row 2, column 2 'chances': chances must be a whole number from 1")]
    [InlineData("buyers", "buyer,chances\nx,1000001", "row 2, column 2 'chances': chances must be")]
    [InlineData("buyers", "buyer,priority\nx,1.5", "row 2, column 2 'priority': a priority must be a whole")]
    [InlineData("priorities", "buyer,item,priority\nz,a,1", "row 2, column 1 'buyer': unknown buyer")]
    [InlineData("priorities", "buyer,item,priority\nx,c,1", "row 2, column 2 'item': unknown item")]
    [InlineData("priorities", "buyer,item,priority\nx,a,1\nx,a,2", "row 3, column 2 'item': duplicate pair")]
    [InlineData("priorities", "buyer,item\nx,a", "row 1: no column is headed priority")]
    [InlineData("reserves", "item,group,units\nc,old,1", "row 2, column 1 'item': unknown item")]
    [InlineData("reserves", "item,group,units\na,olde,1", "row 2, column 2 'group': unknown group")]
    [InlineData("reserves", "item,group,units\na,old,", "row 2, column 3 'units': a reserve needs")]
    [InlineData("reserves", "item,group,units\na,old,101%", "row 2, column 3 'units': a percentage must be")]
    [InlineData("reserves", "item,group,units\na,old,6\n*,young,50%", "row 3, column 3 'units': the reserves of 'a'")]
    public void A_mistake_is_placed_and_explained(string table, string text, string message)
    {
        Write("buyers.csv", Groups);
        Write($"{table}.csv", text);
        Assert.StartsWith($"{table}.csv, {message}", Refusal(() => Read(Flats)));
    }
}
