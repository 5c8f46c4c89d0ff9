using Mapr.Core.Auction;
using Mapr.Core.Measures;
using Mapr.Experiments.Statistics;
using Mapr.Experiments.Sweeps;
using Mapr.Files.Output;
using Mapr.Reports.Charts;
using Mapr.Reports.Layout;

namespace Mapr.Reports.Sweeps;

/// <summary>An experiment's answer in words, cell by cell.</summary>
internal sealed class Findings(Experiment experiment, Summary summary)
{
    private const int MostCells = 12;
    private const int MostSubjects = 4;

    public SweepWording Names { get; } = new(experiment);

    public bool HasLaunches => summary.Paths.Any(paths => paths is not null);

    public bool HasStrategies => Subjects(Measure.IncentiveOfStrategy).Any();

    /// <summary>Whether the sweep changes the strategies and nothing else.</summary>
    public bool SweepsStrategiesAlone => experiment.Sweep.Axes.All(axis => axis[0].IsOfStrategies);

    /// <summary>Every cell of a short sweep, and an even selection of a long one.</summary>
    public IReadOnlyList<Cell> Cells =>
        Names.Cells.Count > MostCells ? Plot.Thinned(Names.Cells, MostSubjects) : Names.Cells;

    public string Title => experiment.Title ?? "An experiment on " + InWords.Some(
        experiment.Cells.Select(cell => cell.Scenario.MarketName ?? "synthetic markets").Distinct(), 3);

    /// <summary>The settings that all cells share, and what each strategy does.</summary>
    public IEnumerable<string> Notes =>
    [
        .. Names.Shared is "" ? [] : new[] { $"Throughout: {Names.Shared}." },
        .. Cells.SelectMany(cell => cell.Scenario.Strategies.Descriptions).Distinct().Take(MostCells),
    ];

    /// <summary>What was run, and how to read the figures.</summary>
    public string Basis => string.Concat(
        $"{InWords.Count(experiment.RunCount, "run")} on {Markets()}",
        experiment.Cells.Count > 1 ? $", {experiment.Replications:N0} for each setting. " : ". ",
        summary.Markets.Any(market => market.IsFromRankings) ? "Amounts are rank points, not money. " : "",
        HasLaunches ? SeriesFindings.Basis : "",
        Cells.Count < Names.Cells.Count ? $"The findings cover {Cells.Count} of {Names.Cells.Count:N0} settings. " : "",
        experiment.Replications > 1 ? "Brackets and ± give 95% intervals." : "One replication gives no intervals.");

    /// <summary>What a reader might wrongly conclude.</summary>
    public IEnumerable<string> Caveats
    {
        get
        {
            var settings = experiment.Cells.Select(cell => cell.Scenario.Settings);
            if (HasStrategies && !HasLaunches && !experiment.Cells.Any(HasLieThatPays))
            {
                yield return settings.All(one => one.Mechanism.IsStrategyProof)
                    ? "Here no lie can pay, by the design of the mechanism."
                    : "These strategies show no gain, but another lie may pay: `mapr manipulate --all` looks for one.";
            }

            if (settings.All(one => !one.Mechanism.CallsLotteries)
                && settings.Any(one => one.LotteryOrder == LotteryOrder.Random))
            {
                yield return "No lotteries are called here, so their order changes nothing.";
            }
        }
    }

    private IEnumerable<string> GroupShares =>
        Subjects(Measure.ServedOfGroup).Take(MostSubjects).Select(name => Measure.ServedOfGroup + name);

    public string HeadingOf(Cell cell) => cell.Levels.Count == 0 ? "The answer" : $"With {Names[cell]}";

    public IEnumerable<Finding> On(Cell cell)
    {
        Finding[] findings =
        [
            OnSwitching(cell), OnSeries(cell), OnStrategies(cell), OnReference(cell),
            .. HasStrategies ? [] : OnCaps(cell),
        ];
        return findings.Where(finding => finding.Sentences.Count > 0).DefaultIfEmpty(new(
            "As it was run", [.. new[] { Measure.Welfare, Measure.Revenue }.Select(measure => Level(cell, measure))]));
    }

    public Finding[] OnCaps(Cell cell) => !experiment.HasBaselines ? [] :
    [
        Changes(
            "Against the same market without caps",
            cell,
            Contrast.Caps,
            [Measure.Welfare, Measure.Revenue, Measure.BuyerSurplus, .. GroupShares]),
        Changes("Against a lottery at the floors", cell, Contrast.Prices, Measure.Welfare),
    ];

    private Finding OnSwitching(Cell cell) => new("Against being sincere herself, while the others carry on", [..
        from name in Subjects(Measure.IncentiveOfStrategy).Where(name => Gain(cell, name) is not null)
            .Take(MostSubjects)
        let gain = Gain(cell, name)!.Value
        let profit = HasLaunches ? null : summary[cell, Measure.ProfitOfStrategy + name, Contrast.Auction]?.Mean
        select ChangeWording.Incentive(name, gain, profit - gain.Mean) + (IsDilemma(cell, name)
            ? " Yet buyers as a whole lose by it, and its players do not clearly do better than if nobody played "
                + "it: a prisoner's dilemma."
            : "")]);

    private Finding OnSeries(Cell cell) =>
        summary.Paths[cell.Index] is { } paths ? new SeriesFindings(summary, cell, paths).ToFinding() : new("", []);

    private Finding OnStrategies(Cell cell) => Changes(
        "Against the same markets and draws with everyone sincere",
        cell,
        Contrast.Strategies,
        Subjects(Measure.IncentiveOfStrategy).All(name => Gain(cell, name) is null) ? [] :
        [
            .. Subjects(Measure.ProfitOfStrategy).Select(name => Measure.ProfitOfStrategy + name)
                .Where(measure => summary[cell, measure, Contrast.Auction] is not null).Take(MostSubjects).Reverse(),
            Measure.Welfare, Measure.Revenue, Measure.SellerAndShills,
        ]);

    private Finding OnReference(Cell cell) => Changes(
        $"Against {Names[experiment.ReferenceOf(cell)]}, on the same seeds",
        cell,
        Contrast.Cells,
        SweepsStrategiesAlone ? [Measure.Welfare, Measure.Revenue]
        : HasLaunches ? [.. SeriesFindings.MainMeasures, Measure.Welfare, Measure.Revenue]
        : [Measure.Welfare, Measure.Revenue, Measure.BuyerSurplus, .. GroupShares.DefaultIfEmpty(Measure.ShareServed)]);

    private Finding Changes(string lead, Cell cell, Contrast contrast, params IEnumerable<string> measures) => new(
        lead,
        ChangeWording.Changes(
            from measure in measures
            let change = summary[cell, measure, contrast]
            where change is not null
            select (measure, change.Value, summary[cell, measure, new(contrast.Of)]!.Value.Mean)));

    private string Level(Cell cell, string measure) =>
        MeasureWording.Level(measure, summary[cell, measure, Contrast.Auction]!.Value);

    private SampleMean? Gain(Cell cell, string name) =>
        summary[cell, Measure.IncentiveOfStrategy + name, Contrast.Auction];

    private bool HasLieThatPays(Cell cell) => Subjects(Measure.IncentiveOfStrategy).Any(name =>
        Gain(cell, name) is { Mean: > 0 } and ({ IsClear: true } or { IsUnvaried: true } or { Margin: null }));

    private bool IsDilemma(Cell cell, string name) => !HasLaunches && Gain(cell, name)?.Low > 0
        && summary[cell, Measure.BuyerSurplus, Contrast.Strategies]?.High < 0
        && summary[cell, Measure.ProfitOfStrategy + name, Contrast.Strategies] is { Low: <= 0 } joint
        && joint.High < Gain(cell, name)?.Low;

    private IEnumerable<string> Subjects(string prefix) => MeasureWording.Subjects(summary.Measures, prefix);

    private string Markets()
    {
        string[] all = [.. experiment.Cells.Zip(summary.Markets, (cell, market) =>
            (cell.Scenario.MarketName ?? (cell.HasOneMarket ? "a synthetic market" : "synthetic markets"))
            + $" ({InWords.Count(market.Buyers, "buyer")}, {InWords.Count(market.Items, "item")})").Distinct()];
        return all.Length > 1 && experiment.Cells.All(cell => cell.Scenario.Recipe is not null)
            ? "synthetic markets"
            : InWords.Some(all, MostSubjects);
    }
}
