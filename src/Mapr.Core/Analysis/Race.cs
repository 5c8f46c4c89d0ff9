using Mapr.Core.Markets;
using MathNet.Numerics.Statistics;

namespace Mapr.Core.Analysis;

/// <summary>
/// Picks the best of some plans by successive halving. All run on the same seeds. After each heat the worse half is
/// dropped, as is any plan that is clearly behind, and the rest run on as many seeds again.
/// </summary>
internal sealed class Race(LieTrial trial)
{
    // In standard errors of a paired difference.
    private const double ClearlyBehind = 2.5;
    private const double SafelyAhead = 4;

    // Among equal prices, those who raise a price prefer the higher profit.
    private const double WeightOfProfit = 1e-6;

    private int races;

    /// <summary>How many challengers have run, in all its races.</summary>
    public int Tried { get; private set; }

    // One pair of auctions on the same queue already shows whether a lie helps there. Other draws are noisier.
    private int FewestRuns => trial.Settings.Mechanism.DrawsQueue ? 1 : 4;

    /// <summary>The best challenger if it seems to beat the holder, and otherwise the holder.</summary>
    /// <param name="holder">The plan to beat.</param>
    /// <param name="challengers">The most promising first, since a small allowance leaves out the last.</param>
    /// <param name="allowance">About the most auctions to run.</param>
    public Valuation[] Run(Valuation[] holder, IEnumerable<Valuation[]> challengers, long allowance)
    {
        string sample = FormattableString.Invariant($"race/{races++}");
        var toBeat = new Runner(holder, []);
        int most = (int)Math.Clamp(allowance / FewestRuns, 4, int.MaxValue);
        List<Runner> field = [.. challengers.Take(most).Select(plan => new Runner(plan, []))];
        Tried += field.Count;
        long more = Math.Max(FewestRuns, allowance / 3 / (field.Count + 1));
        while (field.Count > 0 && more > 0)
        {
            RunHeat([toBeat, .. field], sample, (int)more);
            allowance -= more * (field.Count + 1);
            field = Survivors(field, toBeat);
            if (field is [var only] && only.IsAheadOf(toBeat, SafelyAhead))
            {
                break;
            }

            more = Math.Min(toBeat.Scores.Count, allowance / (field.Count + 1));
        }

        // A lie that holds the lead has earned it on other seeds, so it takes more to displace it.
        double errors = holder == trial.Truth ? 1 : 2;
        return field is [var leader, ..] && leader.IsAheadOf(toBeat, errors) ? leader.Plan : holder;
    }

    /// <summary>Puts back each true value that costs less than a hundredth of the plan's gain.</summary>
    public Valuation[] Simplify(Valuation[] plan, long allowance)
    {
        var lies = plan.Lies(trial.Truth).ToList();
        int runs = (int)Math.Max(FewestRuns, allowance / (lies.Count + 2));
        double MeanOf(Valuation[] other) => trial.Sample([other], "simplify", firstRun: 0, runs)[0].Average(ScoreOf);
        if (lies.Count < 2 || lies.Count > allowance)
        {
            return plan;
        }

        double best = MeanOf(plan), enough = best - (Math.Max(0, best - MeanOf(trial.Truth)) / 100);
        foreach (var (member, item) in lies)
        {
            var simpler = plan.With(member, item, trial.Truth[member][item]);
            plan = simpler.Lies(trial.Truth).Any() && MeanOf(simpler) >= enough ? simpler : plan;
        }

        return plan;
    }

    /// <summary>The leader first. Of plans that did exactly alike on every seed, only the first is kept.</summary>
    private static List<Runner> Survivors(List<Runner> field, Runner toBeat)
    {
        List<Runner> different = [toBeat];
        foreach (var runner in field.Where(runner => !different.Exists(runner.DidTheSameAs)))
        {
            different.Add(runner);
        }

        Runner[] ranked = [.. different.OrderByDescending(runner => runner.Scores.Sum())];
        return [.. ranked
            .Where(runner => runner != toBeat && !ranked[0].IsAheadOf(runner, ClearlyBehind)
                && runner.Scores.Zip(toBeat.Scores).Any(pair => pair.First > pair.Second))
            .Take((field.Count + 1) / 2)];
    }

    private void RunHeat(Runner[] runners, string sample, int runs)
    {
        var results = trial.Sample([.. runners.Select(runner => runner.Plan)], sample, runners[0].Scores.Count, runs);
        foreach (var (runner, payoffs) in runners.Zip(results))
        {
            runner.Scores.AddRange(payoffs.Select(ScoreOf));
        }
    }

    // Rounded, so that the order in which chances were multiplied cannot tell two plans apart.
    private double ScoreOf(SampledPayoff payoff) =>
        payoff.Price + (Math.Round(payoff.Profit, 6) * (trial.Goal.Raise is null ? 1 : WeightOfProfit));

    private sealed record Runner(Valuation[] Plan, List<double> Scores)
    {
        public bool DidTheSameAs(Runner other) => Scores.SequenceEqual(other.Scores);

        public bool IsAheadOf(Runner other, double errors)
        {
            var lead = new RunningStatistics(Scores.Zip(other.Scores, (own, theirs) => own - theirs));
            return lead.Mean > (lead.Count > 1 ? errors * lead.StandardDeviation / Math.Sqrt(lead.Count) : 0);
        }
    }
}
