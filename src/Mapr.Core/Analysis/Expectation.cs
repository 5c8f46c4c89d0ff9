using System.Runtime.InteropServices;
using Fractions;
using Mapr.Core.Auction;
using Mapr.Core.Chance;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Core.Analysis;

/// <summary>
/// Expected profits at true values, expected prices and each buyer's chances, over fair lots. Amounts are in ticks.
/// </summary>
public sealed class Expectation
{
    private const int MostStates = 500_000;
    private const long WorkOnTree = 100_000_000;

    private readonly ILookup<int, (int Item, Estimate Chance)> chances;
    private readonly Lazy<CohortExpectation[]> cohorts;

    private Expectation(
        Estimate[] profits,
        Estimate[] prices,
        IEnumerable<((int Buyer, int Item) Sale, Estimate Chance)> sales,
        int? runs,
        Func<Expectation, IEnumerable<CohortExpectation>> cohortsOf)
    {
        cohorts = new(() => [.. cohortsOf(this)]);
        Profits = profits;
        Prices = prices;
        Runs = runs;
        chances = sales
            .OrderBy(sale => sale.Sale)
            .ToLookup(sale => sale.Sale.Buyer, sale => (sale.Sale.Item, sale.Chance));
    }

    /// <summary>The number of auctions sampled; null when exact.</summary>
    public int? Runs { get; }

    /// <summary>Each buyer's expected profit.</summary>
    public IReadOnlyList<Estimate> Profits { get; }

    /// <summary>Each item's expected price.</summary>
    public IReadOnlyList<Estimate> Prices { get; }

    /// <summary>Everyone, each strategy and each group.</summary>
    internal IReadOnlyList<CohortExpectation> Cohorts => cohorts.Value;

    /// <summary>The chance of an item that a buyer got in no history: certainly 0 only when exact.</summary>
    internal Estimate UnseenChance => ChanceOf(Fraction.Zero);

    /// <summary>Exact if the lottery tree is within the budget, and otherwise sampled.</summary>
    /// <param name="profile">The market and strategies.</param>
    /// <param name="settings">How the auction runs, and the seed of any sampling.</param>
    /// <param name="runs">Sample this many auctions without trying the tree.</param>
    /// <param name="mostStates">The largest tree to work through; by default by the market's size.</param>
    /// <param name="progress">Told when it turns to sampling, and how far that has come.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Expectation Of(
        StrategyProfile profile,
        AuctionSettings settings,
        int? runs = null,
        int? mostStates = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellation = default)
    {
        using var text = new InvariantText();
        if (runs is null)
        {
            progress.Show("Working through the lottery tree");
            mostStates ??= DefaultStates(profile, settings);
            if (Exact(profile, settings, mostStates, cancellation) is { } exact)
            {
                return exact;
            }

            runs = DefaultRuns(profile, settings);
            string tooMany = settings.Mechanism.CallsLotteries
                ? $"The lottery tree has more than {mostStates:N0} state{(mostStates == 1 ? "" : "s")}"
                : $"There are more possible {settings.Mechanism.ChanceEvent}s than {mostStates:N0}";
            progress.Note($"{tooMany}, so "
                + $"{runs:N0} auctions are sampled instead. `--runs` and `--budget` change that.");
        }

        var effort = new Effort(share => progress.Show("Sampling", share));
        return Sample(profile, settings, runs.Value, effort, cancellation);
    }

    /// <summary>
    /// Works through the whole lottery tree, over every queue or shuffle of the items where one is drawn. The seed of
    /// the settings plays no part.
    /// </summary>
    /// <param name="profile">The market and strategies.</param>
    /// <param name="settings">The mechanism and its orders.</param>
    /// <param name="mostStates">The budget. By default 500,000 states, and fewer for a large market.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <returns>Null when the tree has more states than the budget.</returns>
    public static Expectation? Exact(
        StrategyProfile profile,
        AuctionSettings settings,
        int? mostStates = null,
        CancellationToken cancellation = default)
    {
        var market = profile.Market;
        Fraction[] profits = [.. market.Buyers.Select(_ => Fraction.Zero)],
            prices = [.. market.Items.Select(_ => Fraction.Zero)];
        Dictionary<(int, int), Fraction> sales = [];
        var tree = new LotteryTree(profile, settings, cancellation)
        {
            OnSale = (chance, buyer, item, price) =>
            {
                profits[buyer] += chance * ((market.ValuesOf(buyer)[item] ?? 0) - price);
                sales[(buyer, item)] = sales.GetValueOrDefault((buyer, item), Fraction.Zero) + chance;
            },
            OnEnd = (chance, finalPrices) =>
                prices = [.. prices.Zip(finalPrices, (sum, price) => sum + (chance * price))],
        };
        return tree.Walk(mostStates ?? DefaultStates(profile, settings)) is null
            ? null
            : new(
                [.. profits.Select(Certain)],
                [.. prices.Select(Certain)],
                sales.Select(sale => (sale.Key, Certain(sale.Value))),
                null,
                exact => Cohort.AllIn(profile).Select(cohort => CohortExpectation.Of(cohort, exact)));

        static Estimate Certain(Fraction value) => new(value.Reduce());
    }

    /// <summary>
    /// Averages auctions whose seeds derive from that of the settings, on all cores, with 95% intervals.
    /// </summary>
    public static Expectation Sample(
        StrategyProfile profile, AuctionSettings settings, int runs, CancellationToken cancellation = default) =>
        Sample(profile, settings, runs, new Effort(), cancellation);

    /// <summary>The items a buyer gets in some history, ascending, with her chance of each.</summary>
    public IEnumerable<(int Item, Estimate Chance)> ChancesOf(int buyer) => chances[buyer];

    /// <summary>The chance of something that happened in this share of the histories or of the sample.</summary>
    internal Estimate ChanceOf(Fraction share) =>
        Runs is { } runs ? Moments.OfHits((share * runs).ToBigInteger()).ToEstimate(runs, 0, 1) : new(share.Reduce());

    internal static int DefaultStates(StrategyProfile profile, AuctionSettings settings) =>
        (int)Math.Clamp(WorkOnTree / AuctionCost.Of(profile, settings), 1, MostStates);

    internal static int DefaultRuns(StrategyProfile profile, AuctionSettings settings) =>
        (int)Math.Clamp(WorkOnTree / AuctionCost.Of(profile, settings), 30, 20_000);

    internal static Expectation Sample(
        StrategyProfile profile, AuctionSettings settings, int runs, Effort effort, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(runs);
        Moments[] profits = new Moments[profile.Market.Buyers.Count], prices = new Moments[profile.Market.Items.Count];
        Dictionary<(int, int), Moments> sales = [];
        var cohorts = Cohort.AllIn(profile).ConvertAll(cohort => new CohortSample(cohort, profile.Market));
        var gate = new Lock();
        effort.Plan(runs);
        ParallelLoop.Run(
            runs,
            run =>
                Add(
                    DirectEngine.Run(
                        profile,
                        settings with
                        {
                            Seed = Draws.Derive(settings.Seed, $"sample/{run}"),
                        },
                        cancellation)),
            cancellation);

        var bounds = new Bounds(profile, mechanism: settings.Mechanism);
        return new(
            [.. profits.Select((moments, buyer) => Within(moments, bounds.OfProfit(buyer)))],
            [.. prices.Select((moments, item) => Within(moments, bounds.OfPrice(item)))],
            sales.Select(sale => (sale.Key, Within(sale.Value, (0, 1)))),
            runs,
            _ => cohorts.Select(cohort => cohort.ToExpectation(runs, bounds)));

        Estimate Within(Moments moments, (long Least, long Most) range) =>
            moments.ToEstimate(runs, range.Least, range.Most);

        void Add(Outcome outcome)
        {
            lock (gate)
            {
                foreach (var (buyer, item) in outcome.Allocation.Index().Where(sale => sale.Item != Item.Nothing))
                {
                    profits[buyer].Add(outcome.ProfitOf(buyer));
                    CollectionsMarshal.GetValueRefOrAddDefault(sales, (buyer, item), out _).Add(1);
                }

                foreach (var (item, price) in outcome.Prices.Index())
                {
                    prices[item].Add(price);
                }

                cohorts.ForEach(cohort => cohort.Add(outcome));
            }

            effort.Spend(1);
        }
    }
}
