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
    private const int MostCells = 8;
    
    private const int MostSubjects = 4;

    public SweepWording Names { get; } = new(experiment);

    public SeriesView Series => new(summary, Names);

    public bool HasLaunches => summary.Paths.Any(paths => paths is not null);

    public bool HasStrategies => Subjects(Measure.IncentiveOfStrategy).Any();

    /// <summary>Whether the sweep changes the strategies and nothing else.</summary>
    public bool SweepsStrategiesAlone => experiment.Sweep.Axes.All(axis => axis[0].IsOfStrategies);

    /// <summary>Every cell of a short sweep, and an even selection of a long one.</summary>
    public IReadOnlyList<Cell> Cells => Plot.Thinned(
        Names.Cells, Names.Cells.Count > MostCells ? MostSubjects : MostCells);

    public string Title => experiment.Title ?? "An experiment on " + InWords.Some(
        experiment.Cells.Select(cell => cell.Scenario.MarketName ?? "synthetic markets").Distinct(), 3);

    /// <summary>The settings that all cells share, and what each strategy does.</summary>
    public IEnumerable<string> Notes => [
        .. Names.Shared is "" ? [] : new[] { $"Throughout: {Names.Shared}." },
        .. Cells.SelectMany(cell => cell.Scenario.Strategies.Descriptions).Distinct().Take(MostCells)];

    /// <summary>What was run, and how to read the figures.</summary>
    public string Basis =>
        $"{InWords.Count(experiment.RunCount, "run")} on {Markets()}"
        + (experiment.Cells.Count > 1 ? $", {experiment.Replications:N0} for each setting. " : ". ")
        + (summary.Markets.Any(market => market.IsFromRankings) ? "Amounts are points made from ranks, not money. "
            : "")
        + (HasLaunches ? SeriesView.Basis : "")
        + (Cells.Count < Names.Cells.Count
            ? $"The findings cover {Cells.Count} of the {Names.Cells.Count:N0} settings. " : "")
        + (experiment.Replications > 1 ? "Brackets and ± give 95% intervals." : "One replication gives no intervals.");

    /// <summary>What a reader might wrongly conclude.</summary>
    public IEnumerable<string> Caveats =>
        HasStrategies && experiment.Cells.Any(cell => !cell.Scenario.Settings.Mechanism.IsStrategyProof)
        && !HasLaunches && !experiment.Cells.Any(
            cell => Subjects(Measure.IncentiveOfStrategy).Any(name => Pays(cell, name)))
            ? ["That these strategies show no gain does not mean that no lie pays: `mapr manipulate --all` looks for "
                + "one."]
            : [];

    private IEnumerable<string> GroupShares =>
        Subjects(Measure.ServedOfGroup).Select(name => Measure.ServedOfGroup + name);

    public string HeadingOf(Cell cell) => cell.Levels.Count == 0 ? "The answer" : $"With {Names[cell]}";

    public IEnumerable<Finding> On(Cell cell)
    {
        Finding[] findings = [OnSwitching(cell), Series.On(cell), OnStrategies(cell), OnReference(cell),
            .. HasStrategies ? []
            : OnCaps(cell)];
        return findings.Where(finding => finding.Sentences.Count > 0).DefaultIfEmpty(new(
            "As it was run", [.. new[] { Measure.Welfare, Measure.Revenue }.Select(measure => Level(cell, measure))]));
    }

    public Finding[] OnCaps(Cell cell) => !experiment.HasBaselines ? [] :
    [
        Changes(
            "Against the same market without caps",
            cell,
            Contrast.Caps,
            [Measure.Welfare, Measure.Revenue, Measure.BuyerSurplus, .. GroupShares.Take(MostSubjects)]),
        Changes("Against a lottery at the floors", cell, Contrast.Prices, Measure.Welfare),
    ];

    private Finding OnSwitching(Cell cell) => new("Against being sincere herself, while the others carry on", [..
        from name in Subjects(Measure.IncentiveOfStrategy).Where(name => Gain(cell, name) is not null)
            .Take(MostSubjects)
        let gain = Gain(cell, name)!.Value
        let profit = HasLaunches ? null : summary[cell, Measure.ProfitOfStrategy + name, Contrast.Auction]?.Mean
        select ChangeWording.Incentive(name, gain, profit - gain.Mean) + (IsDilemma(cell, name)
            ? " Yet all this play leaves buyers as a whole worse off, and brings its players no clear gain over "
                + "universal sincerity: a prisoner's dilemma."
            : "")]);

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
            : HasLaunches ? [.. SeriesView.MainMeasures, Measure.Welfare, Measure.Revenue]
            : [Measure.Welfare, Measure.Revenue, Measure.BuyerSurplus,
                .. GroupShares.Take(MostSubjects).DefaultIfEmpty(Measure.ShareServed)]);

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

    private bool Pays(Cell cell, string name) =>
        Gain(cell, name) is { Mean: > 0 } gain && (gain.IsClear || gain.IsUnvaried || gain.Margin is null);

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
