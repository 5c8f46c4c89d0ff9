using Mapr.Core.Auction;
using Mapr.Core.Chance;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Core.Analysis;

/// <summary>
/// Looks for a gainful lie under a queue. The queue is drawn before anyone reports, so a lie and the truth can meet the
/// very same one, and a single pair of auctions shows a gain without any noise.
/// </summary>
internal static class LieProbe
{
    private const long Work = 60_000_000;
    private const int LiesEach = 5;
    private const int Steps = 4;

    public static GainEstimate Run(StrategyProfile profile, AuctionSettings settings, Effort effort,
        CancellationToken cancellation)
    {
        var market = profile.Market;
        int wanted = (int)Math.Clamp(Work / AuctionCost.Of(profile, settings) / (LiesEach + 1), 4, 1000);

        // Only a buyer who misses her favourite at its floor has anything to gain.
        var first = DirectEngine.Run(profile, settings, cancellation);
        int[] picked =
        [
            .. new SeededRandom(Draws.Derive(settings.Seed, $"probed")).Shuffled(market.Buyers.Count)
                .Where(buyer => market.ValuesOf(buyer).Entries.Any(entry =>
                    market.Items[entry.Item] is { Units: > 0 } item
                        && entry.Value - item.Floor > first.ProfitOf(buyer)))
                .Take(wanted),
        ];
        var results = new (BuyerGain Found, int Lies)[picked.Length];
        effort.Plan(picked.Length);
        ParallelLoop.Run(picked.Length, index => results[index] = Probe(picked[index]), cancellation);
        return new([.. results.Select(result => result.Found)], results.Sum(result => result.Lies));

        (BuyerGain, int) Probe(int buyer)
        {
            var (truth, goal) = (market.ValuesOf(buyer), new Goal([buyer]));
            (int Item, long? Value)[] moves =
                [.. new StrategySpace(profile, goal, settings.Mechanism).Moves(buyer, truth, Steps)];
            Valuation[] lies =
            [
                .. new SeededRandom(Draws.Derive(settings.Seed, $"lies/{buyer}")).Shuffled(moves.Length).Take(LiesEach)
                    .Select(move => truth.With(moves[move].Item, moves[move].Value)),
            ];
            long honest = ProfitOf(truth);
            var (lie, profit) = lies.Select(values => (values, Profit: ProfitOf(values)))
                .Prepend((truth, Profit: honest)).MaxBy(each => each.Profit);
            effort.Spend(1);
            return (profit > honest ? new(buyer, null, lie, new(1, profit - honest, null))
                : new(buyer, null), lies.Length);

            long ProfitOf(Valuation values) => DirectEngine
                .Run(profile.With([(buyer, new FixedValuesStrategy("as-if", values))]), settings, cancellation)
                .ProfitOf(buyer);
        }
    }
}
