using Mapr.Core.Chance;
using Mapr.Core.Markets;

namespace Mapr.Core.Strategies;

/// <summary>
/// Picks from a menu afresh in each launch. After each, a strategy's weight moves by its players' profit above the
/// mean, which on average is the replicator dynamic: it settles where `game` finds a stable equilibrium.
/// </summary>
/// <param name="menu">The strategies by name.</param>
/// <param name="weights">One for each, adding up to 1.</param>
/// <param name="options">How she explores and how fast she moves.</param>
internal sealed class Imitator((string Name, ValueStrategy Strategy)[] menu, double[] weights, Imitator.Options options)
    : ValueStrategy
{
    private const double WeightOfLatest = 0.2;

    private readonly double[] chances =
        [.. weights.Select(weight => weight + (options.Exploration * ((1.0 / menu.Length) - weight)))];

    public override string Name => "imitate";

    internal override bool HasOwnTimeLimit => menu.Any(entry => entry.Strategy.HasOwnTimeLimit);

    private int Launch { get; init; }

    // A buyer's usual profit, which makes the speed the same in any unit of money.
    private double UsualProfit { get; init; }

    public override Valuation ActOn(Buyer buyer) => PickOf(buyer).Strategy.ActOn(buyer);

    public (string Name, ValueStrategy Strategy) PickOf(Buyer buyer) =>
        menu[new SeededRandom(Draws.Derive(options.Seed, $"imitate/{Launch}/{buyer.Name}")).Pick(chances)];

    internal override string NameFor(Buyer buyer) => PickOf(buyer).Name;

    internal override Task? StartValues(Buyer buyer) =>
        HasOwnTimeLimit ? PickOf(buyer).Strategy.StartValues(buyer) : null;

    internal override Strategy Reading(Publication published)
    {
        (int Buyers, double Profit)[] plays = [.. menu.Select(entry => published.Survey.GetValueOrDefault(entry.Name))];
        double players = Math.Max(1, plays.Sum(play => play.Buyers)), mean = plays.Sum(play => play.Profit) / players;
        double size = plays.Sum(play => Math.Abs(play.Profit)) / players, usual = UsualProfit > 0 ? UsualProfit : size;
        double[] moved = usual == 0 ? weights : [.. weights.Zip(plays, (weight, play) =>
            Math.Max(0, weight + (options.Speed * (play.Profit - (play.Buyers * mean)) / (players * usual))))];
        double total = moved.Sum();
        return new Imitator(
            [.. menu.Select(entry => (entry.Name, (ValueStrategy)entry.Strategy.Reading(published)))],
            [.. moved.Select(weight => weight / total)],
            options)
        {
            Launch = Launch + 1,
            UsualProfit = usual + (WeightOfLatest * (size - usual)),
        };
    }

    /// <param name="Exploration">The chance that she picks at random instead.</param>
    /// <param name="Speed">Multiplies each move of the weights.</param>
    /// <param name="Seed">With her name and the launch, it fixes her pick.</param>
    public sealed record Options(double Exploration, double Speed, ulong Seed);
}
