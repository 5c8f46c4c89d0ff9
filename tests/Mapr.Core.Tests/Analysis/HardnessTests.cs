using Fractions;
using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Core.Tests.Analysis;

/// <summary>The reduction from exact cover by 3-sets in docs/hardness.md, over the elements 0 to 5.</summary>
public class HardnessTests
{
    private const int Elements = 6;

    [Theory]
    [InlineData("012 345 034", 1, "23/24", "1/72")]
    [InlineData("012 234 045", 0, "1", "0")]
    [InlineData("012 345 013 245", 2, "159/160", "1/480")]
    [InlineData("012 134 235 045", 0, "1", "0")]
    [InlineData("012 345 123 234", 1, "179/180", "1/540")]
    public void A_lie_pays_exactly_when_there_is_a_cover_and_by_the_formula(
        string family, int covers, string sincereProfit, string gain)
    {
        string[] sets = family.Split(' ');
        int spare = (2 * sets.Length) - (2 * Elements / 3);
        int degrees = Enumerable.Range(0, Elements)
            .Aggregate(1, (product, element) => product * sets.Count(set => set.Contains($"{element}")));
        var shortfall = new Fraction(covers, (spare + 1) * degrees);
        Assert.Equal(covers, sets.Sum(one => sets.Count(other => !one.Intersect(other).Any())) / 2);
        Assert.Equal((sincereProfit, gain), ($"{Fraction.One - shortfall}", $"{shortfall / 3}"));

        foreach (var (order, isReversed) in from order in Enum.GetValues<AuctionOrder>()
                                            from isReversed in (bool[])[false, true]
                                            select (order, isReversed))
        {
            var sincere = new StrategyProfile(MarketOf(sets, spare, isReversed));
            var lying = sincere.With("me", new AsIfStrategy(new Dictionary<string, decimal?> { ["W"] = 3 }));
            Fraction ProfitIn(StrategyProfile profile) =>
                Expectation.Exact(profile, new() { Order = order }).Profits[0].Mean;

            Assert.Equal((sincereProfit, gain), ($"{ProfitIn(sincere)}", $"{ProfitIn(lying) - ProfitIn(sincere)}"));
        }
    }

    [Theory]
    [InlineData("012 345 034", "1/72")]
    [InlineData("012 234 045", "0")]
    public void The_search_finds_that_gain(string family, string gain)
    {
        var profile = new StrategyProfile(MarketOf(family.Split(' '), spare: 2, isReversed: false));

        Assert.Equal(gain, $"{Manipulation.Search(profile, new(), [new([0])], budget: 30_000)[0].Gain.Profit.Mean}");
    }

    private static Market MarketOf(string[] sets, int spare, bool isReversed)
    {
        string[] spares = [.. Enumerable.Range(0, spare).Select(number => $"Z{number}")];
        List<string> items =
            [.. Enumerable.Range(0, Elements).Select(element => $"{element}"), .. sets, .. spares, "W"];
        items.Reverse(0, isReversed ? items.Count : 0);
        var builder = items.Aggregate(new MarketBuilder(), (more, item) => more.AddItem(item, 1, 1));
        void Add(string buyer, Func<string, int> valueOf) =>
            builder.AddBuyer(buyer, [.. items.Select(item => (decimal?)valueOf(item))]);

        Add("me", item => item == "W" || spares.Contains(item) ? 2 : 0);
        Add("rival 1", item => item == "W" ? 2 : 0);
        Add("rival 2", item => item == "W" ? 2 : 0);
        foreach (var (set, element) in sets.SelectMany(set => set.Select(element => (set, $"{element}"))))
        {
            Add($"{element} in {set}", item => item == element ? 4 : item == set ? 3 : spares.Contains(item) ? 2 : 0);
        }

        return builder.Build();
    }
}
