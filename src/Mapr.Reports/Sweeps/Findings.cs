using Mapr.Core.Measures;
using Mapr.Experiments.Statistics;
using Mapr.Experiments.Sweeps;
using Mapr.Files.Output;
using Mapr.Reports.Charts;
using Mapr.Reports.Layout;

namespace Mapr.Reports.Sweeps;

/// <summary>An experiment's full findings in words, cell by cell, with their intervals.</summary>
internal sealed class Findings(Study study)
{
    private const int MostCells = 12;
    private const int MostSets = 6;
    private const int MostStrategies = 4;

    private readonly Summary summary = study.Summary;

    /// <summary>Every cell of a short sweep, and an even selection of a long one.</summary>
    public IReadOnlyList<Cell> Cells { get; } =
        Plot.Thinned([.. study.Policies.SelectMany(policy => policy)], MostCells);

    /// <summary>Empty unless only some of the cells are covered.</summary>
    public string Coverage => Cells.Count < study.Names.Cells.Count
        ? $"The findings cover {Cells.Count} of {study.Names.Cells.Count:N0} settings."
        : "";

    /// <summary>What holds in every cell is said once, and cells with the same findings share a heading.</summary>
    public IReadOnlyList<(string Heading, Finding[] Findings)> Cards => field ??= [.. MakeCards()];

    public IEnumerable<Finding> On(Cell cell)
    {
        Finding[] findings =
        [
            OnSwitching(cell), OnSeries(cell), OnStrategies(cell), OnReference(cell),
            .. study.HasStrategies ? [] : OnCaps(cell),
        ];
        return findings.Where(finding => finding.Sentences.Count > 0).DefaultIfEmpty(new(
            "As it was run", [.. new[] { Measure.Welfare, Measure.Revenue }.Select(measure => Level(cell, measure))]));
    }

    /// <summary>Without a baseline that is the very setting that it would be compared with.</summary>
    public IEnumerable<Finding> OnCaps(Cell cell)
    {
        var mechanism = cell.Scenario.Settings.Mechanism;
        if (study.Experiment.HasBaselines
            && (summary.Markets[cell.Index].HasCaps || !mechanism.IsFreeMarketWithoutCaps))
        {
            yield return Changes("Against the same market without caps", cell, Contrast.Caps, Totals, hasSets: true);
        }

        var reference = study.Experiment.ReferenceOf(cell).Scenario;
        bool isSaidAlready = study.Comparison == Contrast.Cells && !study.HasStrategies
            && reference.Settings.Mechanism.IsBallotAtFloors && reference.MarketKey == cell.Scenario.MarketKey
            && reference.Launches == cell.Scenario.Launches;
        if (study.Experiment.HasBaselines && !mechanism.IsBallotAtFloors && !isSaidAlready)
        {
            yield return Changes("Against a lottery at the floors", cell, Contrast.Prices, [Measure.Welfare]);
        }
    }

    private static string[] Totals => [Measure.Welfare, Measure.WeightedWelfare, Measure.Revenue, Measure.BuyerSurplus];

    private IEnumerable<(string, Finding[])> MakeCards()
    {
        var lines = Cells.ToDictionary(cell => cell, cell => On(cell)
            .SelectMany(finding => finding.Sentences, (finding, sentence) => (finding.Lead, Sentence: sentence))
            .ToArray());
        var common = Cells.Count < 2 ? [] : lines.Values.Aggregate((all, next) => [.. all.Intersect(next)]);
        static Finding[] Gathered(IEnumerable<(string Lead, string Sentence)> some) =>
            [.. some.GroupBy(line => line.Lead,
                (lead, same) => new Finding(lead, [.. same.Select(line => line.Sentence)]))];
        if (common is not [])
        {
            yield return ("With every setting", Gathered(common));
        }

        foreach (var alike in Cells.Where(cell => lines[cell].Except(common).Any())
            .GroupBy(cell => string.Join('\n', lines[cell])))
        {
            yield return (
                alike.First().Levels is [] ? "In full"
                    : $"With {string.Join(", or with ", alike.Select(cell => study.Names[cell]))}",
                Gathered(lines[alike.First()].Except(common)));
        }
    }

    private Finding OnSwitching(Cell cell) => new("Against being sincere herself, while the others carry on",
    [
        .. summary[cell, Measure.BestGain, Contrast.Auction] is { } best
            ? [ChangeWording.Incentive("the best lie found", best, sincere: null)]
            : (string[])[],
        .. from name in Strategies(Measure.IncentiveOfStrategy).Where(name => Gain(cell, name) is not null)
               .Take(MostStrategies)
           let gain = Gain(cell, name)!.Value
           let profit = study.HasLaunches ? null
               : summary[cell, Measure.ProfitOfStrategy + name, Contrast.Auction]?.Mean
           select ChangeWording.Incentive(name, gain, profit - gain.Mean) + (IsDilemma(cell, name)
               ? " Yet buyers as a whole lose by it, and its players do not clearly do better than if nobody played "
                   + "it: a prisoner's dilemma."
               : ""),
    ]);

    private Finding OnSeries(Cell cell) =>
        summary.Paths[cell.Index] is { } paths ? new SeriesFindings(summary, cell, paths).ToFinding() : new("", []);

    private Finding OnStrategies(Cell cell) => Changes(
        "Against the same markets and draws with everyone sincere",
        cell,
        Contrast.Strategies,
        Strategies(Measure.IncentiveOfStrategy).All(name => Gain(cell, name) is null) ? [] :
        [
            .. study.MeasuresAbout(Measure.ProfitOfStrategy)
                .Where(measure => summary[cell, measure, Contrast.Auction] is not null).Take(MostStrategies).Reverse(),
            Measure.Welfare, Measure.Revenue, Measure.SellerAndShills,
        ]);

    private Finding OnReference(Cell cell) => Changes(
        $"Against {study.Names.PolicyOf(study.Experiment.ReferenceOf(cell))}, on the same seeds",
        cell,
        Contrast.Cells,
        study.Comparison != Contrast.Cells ? []
        : study.HasWaits ? [.. study.Outcomes, Measure.ShareGaveUp, Measure.ShareWaiting, .. Totals[..^1]]
        : [.. Totals, Measure.ShareServed],
        hasSets: study.Comparison == Contrast.Cells);

    private Finding Changes(string lead, Cell cell, Contrast contrast, string[] measures, bool hasSets = false)
    {
        // The groups that change most, clear changes first.
        var sets = (from set in hasSets ? study.Sets : []
                    let measure = set.MeasureOf(Measure.ServedOfTrait)
                    let change = summary[cell, measure, contrast]
                    where change is not null
                    let isClear = EffectWording.DirectionOf(change.Value) != 0
                    orderby isClear descending, Math.Abs(change.Value.Mean) descending
                    select (Measure: measure, IsClear: isClear)).ToList();
        var shown = study.Sets.Select(set => set.MeasureOf(Measure.ServedOfTrait))
            .Intersect(sets.Take(MostSets).Select(set => set.Measure));
        string[] sentences = ChangeWording.Changes(
            from measure in measures.Concat(shown)
            let change = summary[cell, measure, contrast]
            where change is not null
            select (measure, change.Value, summary[cell, measure, new(contrast.Of)]!.Value.Mean));
        return new(lead, sets.Count <= MostSets ? sentences :
        [
            .. sentences,
            $"Of the {InWords.Count(sets.Count - MostSets, "other group")}, the share served changes clearly in "
                + $"{sets.Skip(MostSets).Count(set => set.IsClear):N0}.",
        ]);
    }

    private string Level(Cell cell, string measure) =>
        MeasureWording.Level(measure, summary[cell, measure, Contrast.Auction]!.Value);

    private SampleMean? Gain(Cell cell, string name) =>
        summary[cell, Measure.IncentiveOfStrategy + name, Contrast.Auction];

    private bool IsDilemma(Cell cell, string name) => !study.HasLaunches && Gain(cell, name)?.Low > 0
        && summary[cell, Measure.BuyerSurplus, Contrast.Strategies]?.High < 0
        && summary[cell, Measure.ProfitOfStrategy + name, Contrast.Strategies] is { Low: <= 0 } joint
        && joint.High < Gain(cell, name)?.Low;

    private IEnumerable<string> Strategies(string prefix) => MeasureWording.Subjects(summary.Measures, prefix);
}
