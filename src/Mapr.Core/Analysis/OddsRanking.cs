using Mapr.Core.Markets;
using MathNet.Numerics.Statistics;

namespace Mapr.Core.Analysis;

/// <summary>
/// Ranks one buyer's plans by <see cref="PersonalOdds"/>. One sample of auctions serves every plan, so a race can be
/// kept to the few that look best. The ranking leaves out her own effect on prices, and decides no reported figure.
/// </summary>
internal sealed class OddsRanking
{
    private readonly PersonalOdds[] auctions;
    private readonly int buyer;
    private readonly int[] items;
    private readonly Valuation[] truth;

    /// <summary>Runs so many auctions in which the buyer is sincere.</summary>
    public OddsRanking(LieTrial trial, int runs)
    {
        (buyer, truth) = (trial.Goal.Members[0], trial.Truth);
        auctions = PersonalOdds.Sample(trial.Sincere, trial.Settings, "odds", runs, trial.Cancellation);
        trial.Effort.Spend(runs);
        items = auctions[0].ItemsFor(buyer);
    }

    public static bool CanServe(LieTrial trial) =>
        trial is { Settings.Mechanism.CallsLotteries: true, Goal: { Members: [_], Raise: null } };

    /// <summary>
    /// The plan that leads, which is the holder unless another is clearly better, and then the others from best to
    /// worst. A plan that does exactly as well as an earlier one goes to the back.
    /// </summary>
    public (Valuation[] Leader, Valuation[][] Others) Rank(Valuation[] holder, IEnumerable<Valuation[]> challengers)
    {
        Valuation[][] plans = [holder, .. challengers];
        long[][] values = [.. plans.Prepend(truth).Select(plan => PersonalOdds.ValuesFor(items, plan[0]))];
        double[][] profits = Array.ConvertAll(auctions, auction => auction.ProfitsOf(buyer, items, values)[1..]);
        HashSet<double> seen = [];
        int[] order = [..
            from index in Enumerable.Range(0, plans.Length)
            let total = profits.Sum(auction => auction[index])
            let isRepeat = !seen.Add(total)
            orderby isRepeat, total descending
            select index];
        var lead = new RunningStatistics(profits.Select(auction => auction[order[0]] - auction[0]));
        int leader = lead.Mean > lead.StandardDeviation / Math.Sqrt(lead.Count) ? order[0] : 0;
        return (plans[leader], [.. order.Where(index => index != leader).Select(index => plans[index])]);
    }
}
