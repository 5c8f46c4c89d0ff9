using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Mechanisms;
using Mapr.Core.Strategies;

namespace Mapr.Core.Tests.Mechanisms;

internal static class Queues
{
    /// <summary>Runs sincere buyers in a given queue: each one's place, from 1.</summary>
    public static Outcome RunInQueue(this Market market, Mechanism mechanism, params int[] places)
    {
        var (profile, settings) = (new StrategyProfile(market), new AuctionSettings { Mechanism = mechanism });
        var ledger = new Ledger(Catalogue.Of(market))
        {
            InitialPermutation = [.. market.BuyerIndexes().OrderBy(buyer => places[buyer])],
        };
        var seller = Seller.For(ledger, settings, buyersFollowValues: true);
        Assert.False(DirectEngine.RunToLottery(seller, profile, default));
        return new Outcome(profile, settings, seller.Settle());
    }

    /// <summary>Free items a, b, c and so on with these units, and buyers 1, 2, 3 and so on who rank some.</summary>
    public static MarketBuilder Ranking(int[] units, params string[] rankings)
    {
        var builder = new MarketBuilder();
        foreach (var (item, count) in units.Index())
        {
            builder.AddItem($"{(char)('a' + item)}", 0, 0, count);
        }

        foreach (var (buyer, ranking) in rankings.Index())
        {
            var values = ranking.ToDictionary(item => $"{item}", item => 9m - ranking.IndexOf(item));
            builder.AddBuyer($"{buyer + 1}", values);
        }

        return builder;
    }
}
