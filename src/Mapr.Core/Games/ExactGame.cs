using System.Collections.Concurrent;
using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Measures;

namespace Mapr.Core.Games;

/// <summary>
/// A small market's game, from the exact expectation of every way for its buyers to pick. A payoff is then a
/// polynomial in the shares, with a term for each count of the strategies.
/// </summary>
internal sealed class ExactGame : IMarketGame
{
    private const int MostProfiles = 7000;
    private const int MostStatesInAll = 3_000_000;

    private readonly List<Term> terms;
    private readonly int buyers;

    private ExactGame(Menu menu, int[][] profiles, Func<int[], Expectation> expectationOf)
    {
        buyers = menu.Buyers;
        var market = menu.Sincere.Market;
        Dictionary<string, Term> byCounts = [];
        foreach (int[] picks in profiles)
        {
            int[] counts = new int[menu.Count];
            Array.ForEach(picks, pick => counts[pick]++);
            string key = string.Join(',', counts);
            var term = byCounts.GetValueOrDefault(key) ?? (byCounts[key] = new(counts, new double[menu.Count], []));
            var expectation = expectationOf(picks);
            foreach (var (pick, profit) in picks.Zip(expectation.Profits))
            {
                term.Profits[pick] += market.Tick.ToAmount(profit.Mean).ToDouble();
            }

            foreach (var (measure, value) in MeasuresOf(market, expectation))
            {
                term.Measures[measure] = term.Measures.GetValueOrDefault(measure) + value;
            }
        }

        terms = [.. byCounts.Values];
        Model = new GameModel(menu.Count, shares => [.. shares.Select((_, own) => PayoffOf(own, shares))], []);
    }

    public GameModel Model { get; }

    public IReadOnlyList<CornerCheck> Corners => [];

    /// <summary>Null when there are too many profiles, or their lottery trees are too large.</summary>
    public static ExactGame? Of(
        Menu menu, AuctionSettings settings, IProgress<ProgressReport>? progress, CancellationToken cancellation)
    {
        if (Math.Pow(menu.Count, menu.Buyers) > MostProfiles)
        {
            return null;
        }

        int[][] profiles = [[]];
        for (int buyer = 0; buyer < menu.Buyers; buyer++)
        {
            profiles =
                [.. profiles.SelectMany(_ => Enumerable.Range(0, menu.Count), int[] (start, pick) => [.. start, pick])];
        }

        // Picks that leave a buyer truthful give the auction that sincerity does.
        string KeyOf(int[] picks) =>
            string.Concat(picks.Select((pick, buyer) => menu.IsTruthful(buyer, pick) ? 0 : pick));
        int[][] different = [.. profiles.DistinctBy(KeyOf)];
        int states = Math.Min(MostStatesInAll / different.Length, Expectation.DefaultStates(menu.Sincere, settings));
        ConcurrentDictionary<string, Expectation> known = [];
        bool isTooLarge = false;
        ParallelLoop.Run(
            different.Length,
            index =>
            {
                var exact = isTooLarge ? null
                    : Expectation.Exact(menu.ProfileOf(different[index]), settings, states, cancellation);
                if (exact is null || !known.TryAdd(KeyOf(different[index]), exact))
                {
                    isTooLarge = true;
                }

                progress.Show("Working through every profile", (double)known.Count / different.Length);
            },
            cancellation);
        return isTooLarge ? null : new ExactGame(menu, profiles, picks => known[KeyOf(picks)]);
    }

    public Play At(double[] shares)
    {
        double Level(string measure, double[] at) =>
            terms.Sum(term => term.Measures[measure] * Simplex.ChanceOf(term.Counts, at));
        Dictionary<string, SampleMean> Each(Func<string, double> figure) =>
            terms[0].Measures.Keys.ToDictionary(
                measure => measure, measure => new SampleMean(0, Math.Round(figure(measure), 9) + 0.0, 0));
        double regret = Math.Round(Model.Regret(shares), 6);
        return new(
            regret,
            (regret, regret),
            Each(measure => Level(measure, shares)),
            Each(measure => Level(measure, shares) - Level(measure, Simplex.Corner(shares.Length, 0))));
    }

    private static IEnumerable<(string Measure, double Value)> MeasuresOf(Market market, Expectation expectation)
    {
        var everyone = Enumerable.Range(0, market.Buyers.Count);
        double Served(int buyer) => expectation.ChancesOf(buyer).Sum(sale => sale.Chance.Mean.ToDouble());
        double surplus = expectation.Profits.Sum(profit => market.Tick.ToAmount(profit.Mean).ToDouble());
        double welfare = everyone.Sum(buyer => expectation.ChancesOf(buyer).Sum(sale =>
            market.Tick.ToAmount(sale.Chance.Mean * (market.ValuesOf(buyer)[sale.Item] ?? 0)).ToDouble()));
        return
        [
            (Measure.Welfare, welfare),
            (Measure.Revenue, welfare - surplus),
            (Measure.BuyerSurplus, surplus),
            (Measure.ShareServed, everyone.Average(Served)),
            .. everyone.Where(buyer => market.Groups?[buyer] is not null).GroupBy(buyer => market.Groups![buyer])
                .Select(group => (Measure.ServedOfGroup + group.Key, group.Average(Served))),
        ];
    }

    // The player is equally likely to be any buyer. Her own pick is given, so only the others' are left to chance.
    private double PayoffOf(int own, double[] shares) => terms.Where(term => term.Counts[own] > 0).Sum(term =>
    {
        int[] others = [.. term.Counts];
        others[own]--;
        return term.Profits[own] / buyers * Simplex.ChanceOf(others, shares);
    });

    /// <summary>
    /// Sums over the profiles with these counts: of each strategy's players' profits, and of the measures.
    /// </summary>
    private sealed record Term(int[] Counts, double[] Profits, Dictionary<string, double> Measures);
}
