using Mapr.Core.Auction;
using Mapr.Core.Measures;
using Mapr.Experiments.Runs;
using Mapr.Experiments.Statistics;
using Mapr.Experiments.Sweeps;
using Mapr.Files.Output;

namespace Mapr.Reports.Sweeps;

/// <summary>What an experiment ran, and what a reader might wrongly conclude from it.</summary>
internal sealed class StudyNotes(Study study)
{
    private const int MostMarkets = 4;
    private const int MostDescriptions = 6;

    private readonly Experiment experiment = study.Experiment;
    private readonly Summary summary = study.Summary;
    private readonly MarketStatement statement = new(study.Experiment, study.Summary.Markets);

    public string Title => experiment.Title ?? "An experiment on " + InWords.Some(
        experiment.Cells.Select(cell => cell.Scenario.MarketName ?? "synthetic markets").Distinct(), 3);

    /// <summary>Empty unless a population was built from a few guesses.</summary>
    public string DataAndAssumptions => string.Join(' ', statement.DataAndAssumptions);

    /// <summary>What was run, and what its figures are counted in.</summary>
    public string Basis => string.Concat(
        $"{InWords.Count(experiment.RunCount, "run")} on {Markets()}",
        experiment.Cells.Count > 1
            ? $": {experiment.Replications:N0} for each of {experiment.Cells.Count:N0} settings."
            : ".",
        experiment.Cells.Count - study.Names.Cells.Count is > 0 and var repeats
            ? $" {repeats:N0} of those {(repeats == 1 ? "is" : "are")} left out, since the order of lotteries cannot "
                + "matter where none are called."
            : "",
        experiment.Replications > 1 ? "" : " One replication gives no intervals.",
        summary.Markets.Any(market => market.IsFromRankings) ? " Amounts are rank points, not money."
            : experiment.Currency is { } currency ? $" Amounts are in {currency}."
            : "",
        study.HasWaits ? " A wait is the number of launches entered." : "",
        study.HasLaunches
            ? " Welfare, revenue and gains from switching are per launch; profits and shares served are per person."
            : "");

    /// <summary>The settings that all cells share, the assumptions, and what each strategy does.</summary>
    public IEnumerable<string> Conditions => new[]
    {
        study.Names.Shared is "" ? "" : $"Throughout: {study.Names.Shared}.",
        study.AssumptionCount == 1 ? ""
            : "The assumptions: "
                + string.Join("; ", study.Policies[0].Take(MostDescriptions).Select(study.Names.AssumptionsOf))
                + (study.AssumptionCount > MostDescriptions
                    ? $"; and {study.AssumptionCount - MostDescriptions:N0} more."
                    : "."),
        Weights(),
    }
        .Concat(study.Names.Cells.SelectMany(cell => cell.Scenario.Strategies.Descriptions)
            .Distinct().Take(MostDescriptions))
        .Where(note => note is not "");

    public IEnumerable<string> Caveats
    {
        get
        {
            foreach (string note in statement.OnRules)
            {
                yield return note;
            }

            var settings = experiment.Cells.Select(cell => cell.Scenario.Settings);
            if (study is { HasStrategies: true, HasLaunches: false, HasProbes: false }
                && !experiment.Cells.Any(HasLieThatPays))
            {
                yield return settings.All(one => one.Mechanism.IsStrategyProof)
                    ? "Here no lie can pay, by the design of the mechanism."
                    : "These strategies show no gain, but another lie may pay: `mapr manipulate --all` looks for one.";
            }

            if (study.HasProbes
                && experiment.Cells.Any(cell => summary[cell, Measure.ShareProved, Contrast.Auction]?.Mean < 1))
            {
                yield return "Where the best lie was not proved to be the best, the gain from lying is a lower bound.";
            }

            if (settings.All(one => !one.Mechanism.CallsLotteries)
                && settings.Any(one => one.LotteryOrder == LotteryOrder.Random))
            {
                yield return "No lotteries are called here, so their order changes nothing.";
            }

            if (study.HasWaits
                && study.Policies.Any(policy => EffectWording.IsChanged(study.ChangeOf(policy, Measure.MeanWait))))
            {
                yield return "The wait of those served leaves out whoever is still waiting, so it rises when a policy "
                    + "serves those who have waited longest.";
            }

            if (study.Names.Cells.Count(cell => SeriesFindings.IsUnsettled(summary, cell)) is > 0 and var unsettled)
            {
                yield return (study.Names.Cells.Count == unsettled ? "The series"
                        : $"In {unsettled:N0} of the {study.Names.Cells.Count:N0} settings the series")
                    + " had not settled, so its figures depend on the number of launches.";
            }
        }
    }

    private string Weights() =>
        experiment.Cells.Select(cell => cell.Scenario.Root["weights"]).DistinctBy(block => $"{block}").ToArray()
            is [{ Exists: true } weights]
            ? "Weighted welfare is revenue plus each buyer's profit times her weight: "
                + InWords.Some(weights.Leaves.Select(
                    leaf => $"{leaf.Value.Text} for {string.Join(' ', leaf.Key.Split('.', 2))}"))
                + ", otherwise 1, all scaled to a mean of 1."
            : "";

    private bool HasLieThatPays(Cell cell) => study.MeasuresAbout(Measure.IncentiveOfStrategy).Any(measure =>
        summary[cell, measure, Contrast.Auction] is { } gain && EffectWording.DirectionOf(gain) > 0);

    private string Markets()
    {
        string[] all = [.. experiment.Cells.Zip(summary.Markets, (cell, market) =>
            (cell.Scenario.MarketName ?? (cell.HasOneMarket ? "a synthetic market" : "synthetic markets"))
            + $" ({InWords.Count(market.Buyers, "buyer")}, {InWords.Count(market.Items, "item")}, "
            + $"{InWords.Count(market.Units, "unit")})").Distinct()];
        return all.Length > 1 && experiment.Cells.All(cell => cell.Scenario.Recipe is not null)
            ? "synthetic markets"
            : InWords.Some(all, MostMarkets);
    }
}
