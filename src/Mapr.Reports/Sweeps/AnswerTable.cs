using Mapr.Core.Measures;
using Mapr.Experiments.Statistics;
using Mapr.Reports.Charts;
using Mapr.Reports.Layout;
using static Mapr.Reports.Sweeps.EffectWording;
using Policy = System.Collections.Generic.IReadOnlyList<Mapr.Experiments.Sweeps.Cell>;

namespace Mapr.Reports.Sweeps;

/// <summary>
/// The main measures, with a row for each policy. A column holds levels or changes, never both. Policies share their
/// markets and draws, so a change is known far better than the two levels, and only changes are given with margins.
/// </summary>
/// <param name="study">The experiment.</param>
/// <param name="isByAssumption">Whether each cell has a row, so that no figure is a range.</param>
internal sealed class AnswerTable(Study study, bool isByAssumption = false)
{
    private const int MostRows = 25;
    private const string NotClear = "?";

    public IReadOnlyList<Policy> Rows { get; } = Plot.Thinned(
        isByAssumption ? [.. study.Policies.SelectMany(policy => policy).Chunk(1)] : study.Policies,
        MostRows);

    public IReadOnlyList<Column<Policy>> Columns => field ??=
    [
        .. study.Policies.Count == 1 && isByAssumption ? [] : (Column<Policy>[])[new("Policy", NameOf)],
        .. isByAssumption ? [new("Assumption", row => MeasureWording.Capital(study.Names.AssumptionsOf(row[0])))]
            : (Column<Policy>[])[],
        .. study.Gains.Select(GainColumn),
        .. LevelsOnly.Select(measure => LevelColumn(measure, out _)),
        .. Compared.SelectMany(PairOf),
    ];

    /// <summary>How to read the table, and what it leaves out.</summary>
    public IEnumerable<string> Notes =>
        new[] { Key(), new OtherChanges(study, [.. study.Gains, .. LevelsOnly, .. Compared]).Sentence }
            .Where(note => note is not "");

    /// <summary>The measures that have a level and, if any policy changes them, a change.</summary>
    public IReadOnlyList<string> Compared => field ??=
    [
        .. study.Outcomes.Take(study.IsOnlyOfLies ? 0 : IsOfLying && !study.HasWaits ? 2 : 4),
        .. IsOfLying && !study.HasWaits ? [] : study.Present([Measure.ShareServed, Measure.UnitsUnsold]),
        .. IsOfLying ? [] : study.SetsThatMoveMost([.. study.Policies.Where(study.IsCompared)])
            .Select(set => set.MeasureOf(Measure.ServedOfTrait)),
        .. study.Experiment.CustomMeasures.Select(measure => measure.Name)
            .Where(study.Summary.Measures.Contains).Take(2),
    ];

    private bool IsOfLying => study.Gains.Any();

    private bool HasRanges => Rows[0].Count > 1;

    private IEnumerable<string> LevelsOnly =>
        study.Present([Measure.ShareCanGain, Measure.Manipulable, Measure.ShareProved, .. study.SharesPlaying]);

    private static string Span(string measure, EffectRange range, Rounding rounding, bool isSigned = false)
    {
        string Write(SampleMean estimate) => rounding.Write(
            MeasureWording.Scaled(estimate, measure).Mean, isSigned, mayVanish: isSigned && DirectionOf(estimate) == 0);
        return Write(range.Least) == Write(range.Most)
            ? Write(range.Most)
            : $"{Write(range.Least)} to {Write(range.Most)}";
    }

    private Rounding RoundingFor(
        string measure, IEnumerable<EffectRange?> ranges, bool isChange, Rounding? unitOf = null)
    {
        SampleMean[] all = [.. ranges.SelectMany(range => range?.Estimates ?? [])
            .Select(one => MeasureWording.Scaled(one.Estimate, measure))];

        // The narrowest margin sets the digits, so that the best known change loses none.
        double margin = all.Select(Rounding.MarginOf).Where(margin => isChange && margin > 0).DefaultIfEmpty().Min();
        bool isCoarse = Measure.IsShare(measure) || measure == Measure.UnitsUnsold;
        return new(all.Select(estimate => estimate.Mean), margin, isCoarse, unitOf, showsMargin: !HasRanges);
    }

    private string NameOf(Policy row) => MeasureWording.Capital(study.NameOf(row))
        + (study.Policies.Count > 1 && study is { IsOnlyOfLies: false, Comparison.Versus: Contrast.Reference }
            && !study.IsCompared(row) ? " (reference)" : "");

    private IEnumerable<Column<Policy>> PairOf(string measure)
    {
        var level = LevelColumn(measure, out var ofLevels);
        var changes = Rows.Select(row => study.ChangeOf(row, measure)).ToList();

        // The units left unsold move with the share served, whose change is beside it.
        if (measure == Measure.UnitsUnsold || changes.TrueForAll(change => change is null || IsZero(change)))
        {
            return [level];
        }

        var rounding = RoundingFor(measure, changes, isChange: true, ofLevels);
        return
        [
            level,
            new(
                Heading($"Change in {ShortName(measure)}", measure, rounding, "points"),
                row => Difference(measure, study.ChangeOf(row, measure), rounding),
                IsNumber: true),
        ];
    }

    private Column<Policy> GainColumn(string measure)
    {
        var rounding = RoundingFor(measure, Rows.Select(row => study.LevelOf(row, measure)), isChange: true);
        string name = measure == Measure.BestGain ? "gain from lying" : MeasureWording.Name(measure);
        return new(
            Heading(name, measure, rounding, "%"),
            row => Difference(measure, study.LevelOf(row, measure), rounding),
            IsNumber: true);
    }

    private Column<Policy> LevelColumn(string measure, out Rounding rounding)
    {
        var ofLevels = rounding =
            RoundingFor(measure, Rows.Select(row => study.LevelOf(row, measure)), isChange: false);
        string People(Policy row)
        {
            double[] counts = [.. row.Select(cell => study.Summary.PeopleServed(cell, measure)).OfType<double>()];
            string Count(double people) => people < 10 ? $"{people:0.#}" : $"{people:N0}";
            var ends = counts is [] ? [] : new[] { counts.Min(), counts.Max() }.Select(Count).Distinct();
            return counts is [] ? "" : $" ({string.Join(" to ", ends)})";
        }

        bool hasPeople = Rows.Any(row => People(row) is not "");
        string name = ShortName(measure) + (measure == Measure.UnitsUnsold && study.HasLaunches ? " a launch" : "");
        return new(
            Heading(name, measure, ofLevels, hasPeople ? "people" : ""),
            row => study.LevelOf(row, measure) is { } level
                ? Span(measure, level, ofLevels) + (Measure.IsShare(measure) ? "%" : "") + People(row)
                : "",
            IsNumber: true);
    }

    private string ShortName(string measure) =>
        study.Sets.FirstOrDefault(set => set.MeasureOf(Measure.ServedOfTrait) == measure) is { } set ? $"served, {set}"
        : measure == Measure.ShareServed ? "served"
        : MeasureWording.Name(measure);

    private string Heading(string name, string measure, Rounding rounding, string unitOfShares)
    {
        string unit = Measure.IsShare(measure) ? unitOfShares
            : $"{(Measure.IsMoney(measure) ? study.Experiment.Currency : "")} {rounding.Multiple}".Trim();
        return MeasureWording.Capital(name) + (unit is "" ? "" : $" ({unit})");
    }

    private string Difference(string measure, EffectRange? range, Rounding rounding)
    {
        if (range is null)
        {
            return "";
        }

        string span = Span(measure, range, rounding, isSigned: true);
        if (HasRanges)
        {
            return span + (range.Estimates.Any(one => DirectionOf(one.Estimate) == 0 && one.Estimate.Margin > 0
                && !one.Estimate.IsUnvaried) ? NotClear : "");
        }

        return MeasureWording.Scaled(range.Least, measure) switch
        {
            { IsUnvaried: true } => $"{span} in every run",
            { IsSymmetric: false, Low: { } low, High: { } high } =>
                $"{span} [{rounding.Write(low)} to {rounding.Write(high)}]",
            { Margin: > 0 and { } margin } => $"{span} ± {rounding.Write(margin)}",
            _ => span,
        };
    }

    private string Key()
    {
        string[] bases = [.. Rows.Where(study.IsCompared).Select(study.BaseOf).Distinct()];
        var cells = Rows.SelectMany(row => Columns.Select(column => column.Text(row))).ToList();
        string[] parts =
        [
            Rows.Count < study.Policies.Count * (isByAssumption ? study.AssumptionCount : 1)
                ? $"These {Rows.Count} rows are an even selection." : "",
            !IsOfLying ? "" : "A gain is against the same buyer being sincere while the others carry on.",
            bases is [] || study.IsOnlyOfLies ? ""
                : bases is [var only] ? $"Changes are against {only}, on the same seeds."
                : "Changes are against the reference that is otherwise alike, on the same seeds.",
            HasRanges ? "Ranges run over the assumptions." : "",
            cells.Exists(cell => cell.EndsWith(NotClear, StringComparison.Ordinal))
                ? "A ? marks one whose 95% interval includes 0 under at least one of them." : "",
            cells.Exists(cell => cell.Contains('±') || cell.EndsWith(']')) ? "Brackets and ± give 95% intervals." : "",
        ];
        return string.Join(' ', parts.Where(part => part is not ""));
    }
}
