using System.Collections.Concurrent;
using System.Numerics;
using Fractions;
using Mapr.Core.Auction;
using Mapr.Core.Chance;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Core.Analysis;

/// <summary>
/// Measures what manipulators get from a plan, one value function for each, while the others keep their strategies.
/// </summary>
internal sealed class PayoffMeter(
    StrategyProfile profile, AuctionSettings settings, Goal goal, Effort effort, CancellationToken cancellation)
{
    private readonly ConcurrentDictionary<(string Sample, int Run), ulong> seeds = [];
    private readonly AuctionPathCache? played =
        AuctionPathCache.CanServe(profile, settings) ? new(profile.Market, settings, goal, cancellation) : null;

    /// <summary>Null if the lottery tree has more states than allowed.</summary>
    public Payoff? Exact(Valuation[] plan, int mostStates)
    {
        var (profit, price) = (Fraction.Zero, Fraction.Zero);
        var tree = new LotteryTree(Following(plan), settings, cancellation)
        {
            OnSale = (chance, buyer, item, paid) =>
            {
                if (goal.Members.Contains(buyer))
                {
                    profit += chance * ((profile.Market.ValuesOf(buyer)[item] ?? 0) - paid);
                }
            },
            OnEnd = goal.Raise is { } raised ? (chance, prices) => price += chance * prices[raised] : null,
        };
        int? states = tree.Walk(mostStates);
        effort.Spend(states ?? mostStates);
        return states is null ? null : Payoff.Of(profit, price);
    }

    /// <summary>
    /// Plans meet the same draws in samples of the same name, which takes much of the luck out of comparing them.
    /// </summary>
    public Payoff Sampled(Valuation[] plan, int runs, string sample)
    {
        var following = Following(plan);
        var (profit, price) = (BigInteger.Zero, BigInteger.Zero);
        for (int run = 0; run < runs; run++)
        {
            var result = Run(following, SeedOf(sample, run));
            (profit, price) = (profit + result.Profit, price + result.Price);
        }

        return Payoff.Of(new Fraction(profit, runs), new Fraction(price, runs));
    }

    /// <summary>
    /// Measures two plans on draws that the search has not seen, since its winner was partly picked for luck.
    /// </summary>
    public (Payoff First, Payoff Second, Payoff Difference) Remeasure(Valuation[] first, Valuation[] second, int runs)
    {
        var (before, beforeRange) = MeasureAfresh(first, runs);
        var (after, afterRange) = first == second ? (before, beforeRange) : MeasureAfresh(second, runs);
        var differenceRange =
            first == second ? default : (afterRange.Least - beforeRange.Most, afterRange.Most - beforeRange.Least);
        return (
            Summarise(before, beforeRange),
            Summarise(after, afterRange),
            Summarise([.. after.Zip(before, (later, earlier) => later - earlier)], differenceRange));
    }

    private static Payoff Summarise(Result[] results, (Result Least, Result Most) range)
    {
        Moments profit = default, price = default;
        foreach (var result in results)
        {
            profit.Add(result.Profit);
            price.Add(result.Price);
        }

        return new Payoff(
            profit.ToEstimate(results.Length, (double)range.Least.Profit, (double)range.Most.Profit),
            price.ToEstimate(results.Length, range.Least.Price, range.Most.Price));
    }

    private (Result[] Results, (Result Least, Result Most) Range) MeasureAfresh(Valuation[] plan, int runs)
    {
        var following = Following(plan);
        var results = new Result[runs];
        ParallelLoop.Run(
            runs,
            run => results[run] = Run(following, SeedOf("fresh", run)),
            cancellation);
        var bounds = new Bounds(following, mechanism: settings.Mechanism);
        var prices = goal.Raise is { } item ? bounds.OfPrice(item) : default;
        return (results, (
            new(Total(buyer => bounds.OfProfit(buyer).Least), prices.Least),
            new(Total(buyer => bounds.OfProfit(buyer).Most), prices.Most)));
    }

    private ulong SeedOf(string sample, int run) => seeds.GetOrAdd(
        (sample, run), static (key, seed) => Draws.Derive(seed, $"{key.Sample}/{key.Run}"), settings.Seed);

    /// <summary>An auction counts against the budget even if it is known, so that results repeat exactly.</summary>
    private Result Run(StrategyProfile following, ulong seed)
    {
        effort.Spend(1);
        if (played?.Run(following, seed) is var (profit, price))
        {
            return new Result(profit, price);
        }

        var outcome = DirectEngine.Run(following, settings with { Seed = seed }, cancellation);
        return new Result(Total(outcome.ProfitOf), goal.Raise is { } item ? outcome.Prices[item] : 0);
    }

    private Int128 Total(Func<int, long> ofMember) =>
        goal.Members.Aggregate(Int128.Zero, (sum, buyer) => sum + ofMember(buyer));

    private StrategyProfile Following(Valuation[] plan) =>
        profile.With(
            goal.Members.Zip(plan, (buyer, values) => (buyer, (Strategy)new FixedValuesStrategy("as-if", values))));

    private readonly record struct Result(Int128 Profit, long Price)
    {
        public static Result operator -(Result left, Result right) =>
            new(left.Profit - right.Profit, left.Price - right.Price);
    }
}
