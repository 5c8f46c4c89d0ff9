using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Strategies;

namespace Mapr.Core.Tests.Analysis;

public class AuctionPathCacheTests
{
    [Theory]
    [InlineData(false, 12)]
    [InlineData(true, 5)]
    [InlineData(false, 200)]
    [InlineData(true, 12)]
    public void A_known_auction_gives_what_running_it_does(bool rules, int top) =>
        new RandomMarkets(14, 6, 2, top, Rules: rules).ForAll(120, (market, settings) =>
        {
            var random = new Random((int)settings.Seed);
            int items = market.Items.Count;
            var goal = new Goal(
                [.. market.BuyerIndexes().TakeLast(random.Next(1, 3))], random.Next(3) == 0 ? items - 1 : null);
            var played = new AuctionPathCache(market, settings, goal, CancellationToken.None);
            for (int plan = 0; plan < 25; plan++)
            {
                var profile = new StrategyProfile(market).With(goal.Members.Select(buyer => (buyer, Lie(buyer))));
                for (ulong seed = 1; seed <= 8; seed++)
                {
                    var outcome = DirectEngine.Run(profile, settings with { Seed = seed });
                    Assert.Equal(
                        (goal.Members.Sum(outcome.ProfitOf), goal.Raise is { } item ? outcome.Prices[item] : 0),
                        played.Run(profile, seed));
                }
            }

            Strategy Lie(int buyer) => new FixedValuesStrategy(
                "lie", market.ValuesOf(buyer).With(random.Next(items), random.Next(5) == 0 ? null : random.Next(top)));
        });
}
