using System.Numerics;
using Fractions;
using Mapr.Core.Auction;
using Mapr.Core.Chance;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Core.Analysis;

/// <summary>
/// Measures what manipulators get from a plan, while the other buyers keep their strategies. A plan is one value
/// function for each manipulator. It is measured exactly, over the lottery tree, or on <see cref="PairedAuctions"/>.
/// </summary>
internal sealed class LieTrial
{
    private readonly PairedAuctions auctions;

    /// <param name="profile">The others' strategies; the manipulators' own are replaced.</param>
    /// <param name="settings">How the auction runs, and the seed of any sampling.</param>
    /// <param name="goal">Who manipulates, and for what.</param>
    /// <param name="effort">Counts what is spent.</param>
    /// <param name="cancellation">Stops the work.</param>
    public LieTrial(
        StrategyProfile profile, AuctionSettings settings, Goal goal, Effort effort, CancellationToken cancellation)
    {
        (Settings, Goal, Effort, Cancellation) = (settings, goal, effort, cancellation);
        Sincere = profile.With(goal.Members.Select(buyer => (buyer, Strategy.Sincere)));
        Truth = [.. goal.Members.Select(profile.Market.ValuesOf)];
        auctions = new(profile.Market, settings, cancellation);
    }

    public AuctionSettings Settings { get; }

    public Goal Goal { get; }

    public Effort Effort { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>The profile in which the manipulators tell the truth.</summary>
    public StrategyProfile Sincere { get; }

    /// <summary>The plan of telling the truth. Searches recognise it by reference.</summary>
    public Valuation[] Truth { get; }

    /// <summary>The other plans.</summary>
    public StrategySpace Space => field ??= new(Sincere, Goal, Settings.Mechanism);

    /// <summary>What each manipulator's favourite at its floor leaves her, in all. No plan can bring more.</summary>
    public BigInteger MostProfit => Truth.Aggregate(BigInteger.Zero, (sum, values) => sum + Sincere.Market.Items
        .Select((item, index) => item.Units > 0 ? (values[index] ?? 0) - item.Floor : 0).Append(0).Max());

    public StrategyProfile Following(Valuation[] plan) => plan == Truth ? Sincere : Sincere.With(
        Goal.Members.Zip(plan, (buyer, values) => (buyer, (Strategy)new FixedValuesStrategy("as-if", values))));

    /// <summary>Null if the lottery tree has more states than allowed.</summary>
    public Payoff? Exact(Valuation[] plan, int mostStates)
    {
        var (profit, price) = (Fraction.Zero, Fraction.Zero);
        var tree = new LotteryTree(Following(plan), Settings, Cancellation)
        {
            OnSale = (chance, buyer, item, paid) =>
            {
                if (Goal.Members.Contains(buyer))
                {
                    profit += chance * ((Sincere.Market.ValuesOf(buyer)[item] ?? 0) - paid);
                }
            },
            OnEnd = Goal.Raise is { } raised ? (chance, prices) => price += chance * prices[raised] : null,
        };
        int? states = tree.Walk(mostStates);
        Effort.Spend(states ?? mostStates);
        return states is null ? null : Payoff.Of(profit, price);
    }

    /// <summary>
    /// For each plan, its results in some runs of a named sample. All plans meet the same seeds in the same run.
    /// </summary>
    public SampledPayoff[][] Sample(IReadOnlyList<Valuation[]> plans, string sample, int firstRun, int runs)
    {
        StrategyProfile[] profiles = [.. plans.Select(Following)];
        ulong[] seeds = [.. Enumerable.Range(firstRun, runs).Select(run => SeedOf(sample, run))];
        SampledPayoff[][] results = [.. plans.Select(_ => new SampledPayoff[runs])];
        ParallelLoop.Run(
            plans.Count * runs,
            index =>
            {
                var (plan, run) = Math.DivRem(index, runs);
                results[plan][run] = auctions.Run(profiles[plan], Goal, seeds[run]);
                Effort.Spend(1);
            },
            Cancellation);
        return results;
    }

    public ulong SeedOf(string sample, int run) => Draws.Derive(Settings.Seed, $"{sample}/{run}");

    /// <summary>
    /// Measures a plan beside the truth on seeds that no search has seen, since a search's winner was picked partly for
    /// its luck.
    /// </summary>
    public PayoffComparison CompareOnFreshSeeds(Valuation[] plan, int runs)
    {
        var samples = Sample(plan == Truth ? [Truth] : [Truth, plan], "fresh", firstRun: 0, runs);
        var (before, after) = (RangeOf(Truth), RangeOf(plan));
        return new(
            Summarise(samples[0], before),
            Summarise(samples[^1], after),
            Summarise(
                [.. samples[^1].Zip(samples[0], (lying, sincere) => lying - sincere)],
                plan == Truth ? default : (after.Least - before.Most, after.Most - before.Least)));
    }

    private static Payoff Summarise(SampledPayoff[] samples, (SampledPayoff Least, SampledPayoff Most) range) => new(
        Moments.EstimateOf([.. samples.Select(sample => sample.Profit)], range.Least.Profit, range.Most.Profit),
        Moments.EstimateOf([.. samples.Select(sample => sample.Price)], range.Least.Price, range.Most.Price));

    private (SampledPayoff Least, SampledPayoff Most) RangeOf(Valuation[] plan)
    {
        var bounds = new Bounds(Following(plan), mechanism: Settings.Mechanism);
        var prices = Goal.Raise is { } item ? bounds.OfPrice(item) : default;
        return (
            new(Goal.Members.Sum(buyer => (double)bounds.OfProfit(buyer).Least), prices.Least),
            new(Goal.Members.Sum(buyer => (double)bounds.OfProfit(buyer).Most), prices.Most));
    }
}
