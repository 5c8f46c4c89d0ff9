using Mapr.Core.Measures;
using Mapr.Experiments.Statistics;
using Mapr.Reports.Layout;
using static Mapr.Reports.Sweeps.EffectWording;
using Policy = System.Collections.Generic.IReadOnlyList<Mapr.Experiments.Sweeps.Cell>;

namespace Mapr.Reports.Sweeps;

/// <summary>An experiment's answer in a few plain sentences. The table that follows has the intervals.</summary>
internal sealed class Answer(Study study)
{
    private const int MostPolicies = 3;

    private readonly EffectWording words = new(study);
    private readonly HashSet<string> said = [];

    public IEnumerable<string> Paragraphs => field ??=
        [.. new LyingAnswer(study).Paragraphs.Concat(OnPolicies()).Where(paragraph => paragraph is not "").Distinct()];

    private static string Sentence(string text) => text is "" ? "" : MeasureWording.Capital(text) + ".";

    private static string Paragraph(IEnumerable<string> sentences) =>
        string.Join(' ', sentences.Where(sentence => sentence is not "").Select(Sentence));

    private IEnumerable<string> OnPolicies()
    {
        Policy[] compared = [.. study.Policies.Where(study.IsCompared)];
        if (compared is [])
        {
            return OnOnePolicy(study.Policies[0]);
        }

        // A search for lies is the question itself, and what else its settings change is left to the table.
        if (study.HasProbes && compared.Length > MostPolicies)
        {
            return [];
        }

        return compared.Length <= MostPolicies ? compared.Select(Comparing)
            : [Tally(compared), .. Extremes(compared).Select(Comparing)];
    }

    private string Comparing(Policy policy) =>
        Effects($"{study.NameOf(policy)}, against {study.BaseOf(policy)}", policy, study.Comparison);

    private IEnumerable<string> OnOnePolicy(Policy policy)
    {
        string[] levels =
        [
            .. from measure in study.Outcomes.Append(Measure.ShareServed)
               let level = study.LevelOf(policy, measure)
               where level is not null
               select $"{Subject(measure)} is {words.Level(measure, level.Estimates.Select(one => one.Estimate))}",
        ];
        yield return Sentence((study.AssumptionCount > 1 ? "depending on the assumptions, " : "") + Joined(levels));
        if (study.Experiment.HasBaselines)
        {
            bool isCapped = study.Summary.Markets.Any(market => market.HasCaps);
            yield return isCapped ? Effects("against the same market without caps", policy, Contrast.Caps) : "";
            yield return policy.All(cell => cell.Scenario.Settings.Mechanism.IsBallotAtFloors) ? ""
                : Effects("against a lottery at the floors", policy, Contrast.Prices);
        }
    }

    /// <summary>How many of a long list of policies move the leading measure each way.</summary>
    private string Tally(Policy[] compared)
    {
        string measure = Leading(compared);
        var counts = compared.Select(policy => study.ChangeOf(policy, measure)).OfType<EffectRange>()
            .CountBy(change => DirectionOf(change) switch
            {
                1 => "rises",
                -1 => "falls",
                0 => "shows no clear change",
                _ when Turns(change) => "can go either way",
                _ => $"{(LeaningOf(change) > 0 ? "rises" : "falls")} under only some assumptions",
            });
        string Count(int count) => count == compared.Length ? "all" : $"{count:N0}";
        return Sentence($"of the {compared.Length:N0} policies that are compared, {Subject(measure)} "
            + Joined(counts.Select(count => $"{count.Key} with {Count(count.Value)}")));
    }

    private string Leading(Policy[] compared) => study.Outcomes.FirstOrDefault(
        measure => compared.Any(policy => IsChanged(study.ChangeOf(policy, measure))), study.Outcomes.First());

    /// <summary>The policies that move the leading measure most each way, and the one that costs a group most.</summary>
    private IEnumerable<Policy> Extremes(Policy[] compared)
    {
        string measure = Leading(compared);
        Policy? Furthest(int direction) => (
            from policy in compared
            from one in study.ChangeOf(policy, measure)?.Estimates ?? []
            where DirectionOf(one.Estimate) == direction
            orderby Math.Abs(one.Estimate.Mean) descending
            select policy).FirstOrDefault();
        Policy?[] chosen = [Furthest(1), Furthest(-1), study.MostMoved(compared, Measure.ServedOfTrait, -1)?.Policy];
        return compared.Where(chosen.Contains);
    }

    private string Effects(string lead, Policy policy, Contrast contrast)
    {
        List<Effect> EffectsOn(IEnumerable<string> measures) =>
        [
            .. from measure in measures
               let change = study.RangeOf(policy, measure, contrast)
               where change is not null
               select new Effect(measure, change),
        ];
        var totals = EffectsOn(study.Outcomes);
        var people = EffectsOn([Measure.ShareServed, .. OnSets(policy, contrast)]).FindAll(effect => IsChanged(effect.Change));
        List<string> sentences = [.. Moves(totals, contrast), .. Unchanged(totals), .. Moves(people, contrast)];
        if (sentences is [])
        {
            return "";
        }

        // Two policies may have the same effect, and then the second sentence says which it is about.
        return Paragraph(sentences.Select((sentence, place) => place == 0 ? $"{lead}: {sentence}"
            : said.Add(sentence) ? sentence
            : $"{lead}, likewise: {sentence}"));
    }

    /// <summary>What moves under every assumption, what turns, and what moves under only some.</summary>
    private IEnumerable<string> Moves(List<Effect> effects, Contrast contrast)
    {
        string Clauses(IEnumerable<Effect> some) => Joined(some.Select(one => words.Clause(one.Measure, one.Change, contrast)));
        if (effects.FindAll(one => DirectionOf(one.Change) is 1 or -1) is [_, ..] steady)
        {
            yield return (words.UnderAll is "" ? "" : $"{words.UnderAll}, ") + Clauses(steady);
        }

        foreach (var (measure, change) in effects.Where(one => Turns(one.Change)))
        {
            yield return $"the effect on {Subject(measure)} depends on "
                + words.Dependence(measure, change, "it rises by", "it falls by");
        }

        foreach (var alike in effects.Where(one => DirectionOf(one.Change) is null && !Turns(one.Change))
            .GroupBy(one => (Moving: words.Where(one.Change, LeaningOf(one.Change)), Still: words.Where(one.Change, 0))))
        {
            yield return $"{alike.Key.Moving}, {Clauses(alike)}, but {alike.Key.Still} there is no clear change";
        }
    }

    private static IEnumerable<string> Unchanged(List<Effect> effects) =>
        from effect in effects
        where DirectionOf(effect.Change) == 0
        group Subject(effect.Measure) by effect.Change.Verdict == Verdict.Same ? "there is no change in"
            : IsZero(effect.Change) ? "no run shows a change in"
            : "there is no clear change in" into alike
        select $"{alike.Key} {Joined(alike, conjunction: "or")}";

    /// <summary>The measures of the groups that gain and lose most. The table's note names the others.</summary>
    private string[] OnSets(Policy policy, Contrast contrast)
    {
        if (study.Gains.Any())
        {
            return [];
        }

        var named = study.SetsThatMoveMost([policy], contrast);

        // A group can lose without being served less often: by paying more, or by waiting longer.
        var (family, worse) = study.HasWaits ? (Measure.WaitOfTrait, 1) : (Measure.ProfitOfTrait, -1);
        string[] otherLoss = study.MostMoved([policy], Measure.ServedOfTrait, -1, contrast) is null
            && study.MostMoved([policy], family, worse, contrast) is var (loser, _)
            ? [loser.MeasureOf(family)]
            : [];
        return [.. named.Select(set => set.MeasureOf(Measure.ServedOfTrait)), .. otherLoss];
    }

    private sealed record Effect(string Measure, EffectRange Change);
}
