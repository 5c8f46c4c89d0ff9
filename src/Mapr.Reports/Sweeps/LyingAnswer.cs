using Mapr.Core.Measures;
using Mapr.Experiments.Statistics;
using Mapr.Experiments.Strategies;
using Mapr.Experiments.Sweeps;
using Mapr.Reports.Layout;
using static Mapr.Reports.Sweeps.EffectWording;
using Policy = System.Collections.Generic.IReadOnlyList<Mapr.Experiments.Sweeps.Cell>;

namespace Mapr.Reports.Sweeps;

/// <summary>The part of an experiment's answer that says whether lying pays, and whether it spreads.</summary>
internal sealed class LyingAnswer(Study study)
{
    private const int MostNamed = 3;

    private readonly EffectWording words = new(study);

    public IEnumerable<Finding> Parts => study.Gains.Select(OnGain).Concat(study.SharesPlaying.Select(OnSpread))
        .Select(paragraph => new Finding("", paragraph is "" ? [] : [paragraph]));

    private static IEnumerable<SampleMean> EstimatesIn(IEnumerable<(Policy Policy, EffectRange Range)> rows) =>
        rows.SelectMany(row => row.Range.Estimates).Select(one => one.Estimate);

    private static bool TriesNoLie(Experiments.Sweeps.Cell cell, string measure) =>
        !cell.Scenario.Settings.Mechanism.CallsLotteries
        && cell.Scenario.Strategies.Rules.Where(rule => Measure.IncentiveOfStrategy + rule.Label == measure).ToList()
            is [_, ..] rules
        && rules.All(rule => rule.Kind.Name == InformedPlan.Name);

    private (Policy Policy, EffectRange Range)[] LevelsOf(string measure) =>
    [
        .. from policy in study.Policies
           let level = study.LevelOf(policy, measure)
           where level is not null
           select (policy, level),
    ];

    private string OnGain(string measure)
    {
        bool isSearch = measure == Measure.BestGain;
        string lie = isSearch ? "the best lie found" : $"playing {measure[Measure.IncentiveOfStrategy.Length..]}";
        var untried = Array.FindAll(LevelsOf(measure), row => row.Policy.All(cell => TriesNoLie(cell, measure)));
        var byDirection = LevelsOf(measure).ExceptBy(untried.Select(row => row.Policy), row => row.Policy)
            .ToLookup(row => DirectionOf(row.Range));
        string under = words.UnderAll is "" ? "" : $", {words.UnderAll}";
        List<string> sentences = [];
        string Opening() => sentences is [] ? MeasureWording.Capital(lie) : "It";
        foreach (var (direction, verb) in ((int, string)[])[(1, "gains"), (-1, "costs")])
        {
            if (byDirection[direction].ToArray() is [_, ..] rows)
            {
                var sizes = rows.Length > MostNamed
                    ? [words.Size(measure, EstimatesIn(rows)) + Where(rows)]
                    : rows.Select(row => words.Size(measure, EstimatesIn([row])) + Where([row]));
                var most = rows.MaxBy(row => row.Range.Estimates.Max(one => Math.Abs(one.Estimate.Mean)));
                sentences.Add($"{Opening()} {verb} a buyer {Joined(sizes)}{under}"
                    + (rows.Length > MostNamed ? $", and most with {study.NameOf(most.Policy)}." : "."));
            }
        }

        foreach (var row in byDirection[null].Take(MostNamed))
        {
            int leaning = LeaningOf(row.Range);
            var moves = EstimatesIn([row]).Where(estimate => DirectionOf(estimate) != 0);
            string subject = sentences is [] ? lie : "it", where = Where([row]).Trim();
            sentences.Add(MeasureWording.Capital((where is "" ? "" : $"{where}, ") + (Turns(row.Range)
                ? $"whether {subject} pays depends on {words.Dependence(measure, row.Range, "it gains", "it costs")}."
                : $"{subject} {(leaning > 0 ? "gains" : "costs")} a buyer {words.Size(measure, moves)} "
                    + $"{words.Where(row.Range, leaning)}, but not clearly {words.Where(row.Range, 0)}.")));
        }

        if (byDirection[null].Skip(MostNamed).ToArray() is [_, ..] others)
        {
            sentences.Add($"The result holds under only some assumptions{Where(others)} too.");
        }

        foreach (var rows in byDirection[0].GroupBy(row => IsZero(row.Range)).OrderBy(rows => rows.Key))
        {
            sentences.Add(rows.Key && isSearch ? $"The search found no lie that pays{Where([.. rows])}."
                : $"{Opening()} brings {(rows.Key ? "no gain" : "no clear gain or loss")}{Where([.. rows])}.");
        }

        if (untried is not [])
        {
            sentences.Add($"An informed buyer tries no lie{Where(untried)}, because no lotteries are called. "
                + "Her gain of 0 is no evidence; a `probe` would search for a lie.");
        }

        return string.Join(' ', sentences);
    }

    private string OnSpread(string measure)
    {
        var cases = from row in LevelsOf(measure)
                    from one in row.Range.Estimates
                    orderby one.Estimate.Mean descending
                    select (one.Cell, one.Estimate);
        string Case((Cell Cell, SampleMean Share) one) =>
            words.Level(measure, [one.Share]) + (one.Cell.Levels is [] ? "" : $" with {study.Names[one.Cell]}");
        string levels = cases.Count() > MostNamed + 1 ? $"runs from {Case(cases.Last())} to {Case(cases.First())}"
            : $"is {Joined(cases.Select(Case))}";
        return $"In the last quarter of the launches, {Subject(measure)} {levels}.";
    }

    private string Where((Policy Policy, EffectRange Range)[] rows)
    {
        if (rows.Length == study.Policies.Count)
        {
            return rows.Length == 1 ? "" : " in every setting";
        }

        // A swept value whose policies are all among these stands for them, as "the priority auction" does for it in
        // markets of every size.
        HashSet<Policy> all = [.. rows.Select(row => row.Policy)], left = [.. all];
        var byLevel = from policy in study.Policies
                      from level in policy[0].Levels.Where(level => !study.Experiment.Assumptions.Contain(level))
                      group policy by level;
        List<string> names = [];
        foreach (var alike in byLevel.Where(alike => alike.Count() > 1 && all.IsSupersetOf(alike))
            .OrderByDescending(alike => alike.Count()).Where(left.Overlaps))
        {
            names.Add(study.Names.Phrase(alike.First()[0], [alike.Key]));
            left.ExceptWith(alike);
        }

        names.AddRange(study.Policies.Where(left.Contains).Select(study.NameOf));
        return names.Count > MostNamed ? $" in {rows.Length:N0} of the {study.Policies.Count:N0} settings"
            : $" with {string.Join(" or with ", names)}";
    }
}
