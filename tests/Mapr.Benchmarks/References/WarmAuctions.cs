using System.Diagnostics;
using Mapr.Actors;
using Mapr.Core.Auction;
using Mapr.Core.Generation;
using Mapr.Core.Strategies;

namespace Mapr.Benchmarks.References;

/// <summary>Auctions of one town, one after another, on buyer actors that an auction off the clock started.</summary>
internal static class WarmAuctions
{
    public static async Task<TimeSpan> MeasureAsync(int buyers, int auctions)
    {
        var recipe = MarketRecipe.Presets["town"] with { Buyers = buyers };
        var profile = new StrategyProfile(new MarketGenerator(recipe, 1).MakeMarket());
        await using var engine = new ActorEngine();
        await engine.RunAsync(profile, new AuctionSettings());
        var clock = Stopwatch.StartNew();
        for (int auction = 1; auction <= auctions; auction++)
        {
            await engine.RunAsync(profile, new AuctionSettings { Seed = (ulong)auction });
        }

        return clock.Elapsed;
    }
}
