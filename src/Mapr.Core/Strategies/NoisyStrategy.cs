using Mapr.Core.Chance;
using Mapr.Core.Markets;

namespace Mapr.Core.Strategies;

/// <summary>Misjudges each value by a seeded, uniform whole number of ticks, the same throughout the auction.</summary>
/// <param name="spread">The largest error either way, as a share of the value from 0 to 1, rounded down.</param>
/// <param name="seed">With the buyer's name it fixes her errors.</param>
public sealed class NoisyStrategy(decimal spread, ulong seed) : ValueStrategy
{
    /// <inheritdoc />
    public override string Name => "noisy";

    internal decimal Spread { get; } = Proportion.Checked(spread, "The spread of noisy");

    internal ulong Seed { get; } = seed;

    /// <inheritdoc />
    public override Valuation ActOn(Buyer buyer)
    {
        var random = new SeededRandom(Draws.Derive(Seed, $"noise/{buyer.Name}"));
        return Valuation.Of(buyer.Values.Entries.Select(entry =>
        {
            long most = Proportion.Of(Math.Abs(entry.Value), Spread);
            long error = random.Below((2 * most) + 1) - most;
            return (entry.Item, Math.Clamp(entry.Value + error, -Limits.Ticks, Limits.Ticks));
        }));
    }
}
