using Fractions;
using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Core.Tests.Strategies;

public class HistoryTests
{
    [Fact]
    public void The_lottery_tree_does_not_merge_branches_that_a_strategy_can_tell_apart_by_its_history()
    {
        // She leaves for good in a round that depends on every price that she has seen.
        var moody = new Reporter((buyer, request) =>
            request.History.Sum(old => (old.Round + 1) * (old.PriceOf(0) + (2 * old.PriceOf(1)) ?? 0)) % 11 == 10
                ? [Item.Nothing]
                : request.DemandOf(buyer.Values));
        int branching = 0;
        for (int seed = 0; seed < 150; seed++)
        {
            var market = new RandomMarkets(6, 3, 2, 8).Make(seed);
            if (market.Items.Count < 2)
            {
                continue;
            }

            var profile = new StrategyProfile(market).With([(0, moody), (market.Buyers.Count - 1, moody)]);
            Dictionary<string, Fraction> merged = [], unmerged = [];
            var tree = new LotteryTree(profile, new AuctionSettings(), default)
            {
                OnEnd = (chance, prices) => Add(merged, prices, chance),
            };
            branching += tree.Walk(int.MaxValue) > 3 ? 1 : 0;
            foreach (var (ledger, chance, _) in tree.Unfold().Where(node => node.Next is null))
            {
                Add(unmerged, ledger.Prices, chance);
            }

            Assert.Equal(unmerged, merged);
        }

        Assert.InRange(branching, 10, int.MaxValue);

        static void Add(Dictionary<string, Fraction> chances, long[] prices, Fraction chance) =>
            chances[string.Join(' ', prices)] =
                (chances.GetValueOrDefault(string.Join(' ', prices), Fraction.Zero) + chance).Reduce();
    }
}
