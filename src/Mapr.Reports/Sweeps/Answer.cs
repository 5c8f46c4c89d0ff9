using Mapr.Core.Measures;
using Mapr.Core.Strategies;
using Mapr.Experiments.Statistics;
using Mapr.Reports.Layout;
using static Mapr.Reports.Sweeps.EffectWording;
using Policy = System.Collections.Generic.IReadOnlyList<Mapr.Experiments.Sweeps.Cell>;

namespace Mapr.Reports.Sweeps;

/// <summary>An experiment's answer in a few plain sentences. The table that follows has the intervals.</summary>
internal sealed class Answer(Study study)
{
    private readonly EffectWording words = new(study);
    private readonly HashSet<string> said = [];

    /// <summary>
    /// Whether lying pays, and then what each policy changes, under a lead that names the comparison.
    /// </summary>
    public IReadOnlyList<Finding> Parts => field ??=
        [.. new LyingAnswer(study).Parts.Concat(OnPolicies()).Where(part => part.Sentences.Count > 0)];

    private static string Sentence(string text) => MeasureWording.Capital(text) + ".";

    private static IEnumerable<string> Unchanged(List<Effect> effects) =>
        from effect in effects
        where DirectionOf(effect.Change) == 0
        group Subject(effect.Measure) by effect.Change.Verdict == Verdict.Same ? "there is no change in"
            : IsZero(effect.Change) ? "no run shows a change in"
            : "there is no clear change in" into alike
        select $"{alike.Key} {Joined(alike, conjunction: "or")}";

    private IEnumerable<Finding> OnPolicies()
    {
        Policy[] compared = [.. study.Policies.Where(study.IsCompared)];
        return compared switch
        {
            [] => OnOnePolicy(study.Policies[0]),
            _ when study.IsOnlyOfLies => [],
            { Length: <= Study.MostPoliciesInFull } => compared.Select(Comparing),
            _ => [new("", [Tally(compared)]), .. Extremes(compared).Select(Comparing)],
        };
    }

    private Finding Comparing(Policy policy) =>
        Effects($"{study.NameOf(policy)}, against {study.BaseOf(policy)}", policy, study.Comparison);

    private IEnumerable<Finding> OnOnePolicy(Policy policy)
    {
        var levels = from measure in study.Outcomes.Append(Measure.ShareServed)
                     let level = study.LevelOf(policy, measure)
                     where level is not null
                     let estimates = level.Estimates.Select(one => one.Estimate)
                     select $"{Subject(measure)} is {words.Level(measure, estimates)}";
        yield return new("", levels.Any()
            ? [Sentence((study.AssumptionCount > 1 ? "depending on the assumptions, " : "") + Joined(levels))]
            : []);
        if (study.Experiment.HasBaselines && study.Summary.Markets.Any(market => market.HasCaps))
        {
            yield return Effects("against the same market without caps", policy, Contrast.Caps);
        }

        if (study.Experiment.HasBaselines && !policy.All(cell => cell.Scenario.Settings.Mechanism.IsBallotAtFloors))
        {
            yield return Effects("against a lottery at the floors", policy, Contrast.Prices);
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
            })
            .Select(count => $"{count.Key} with {(count.Value == compared.Length ? "each" : $"{count.Value:N0}")}");
        return Sentence($"of the {compared.Length:N0} policies that are compared, {Subject(measure)} "
            + Joined(counts.DefaultIfEmpty("is not known")));
    }

    private string Leading(Policy[] compared) => study.Outcomes.FirstOrDefault(
        measure => compared.Any(policy => IsChanged(study.ChangeOf(policy, measure))),
        study.Outcomes.FirstOrDefault(Measure.Welfare));

    /// <summary>
    /// The policies that move the leading measure most each way, and the one that costs a group most.
    /// </summary>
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

    private Finding Effects(string lead, Policy policy, Contrast contrast)
    {
        List<Effect> EffectsOn(IEnumerable<string> measures) =>
        [
            .. from measure in measures
               let change = study.RangeOf(policy, measure, contrast)
               where change is not null
               select new Effect(measure, change),
        ];
        var totals = Telling(EffectsOn(study.Outcomes));
        var people = EffectsOn(WhoIsMoved(policy, contrast)).FindAll(effect => IsChanged(effect.Change));
        string[] sentences = [.. Moves(totals, contrast), .. Unchanged(totals), .. Moves(people, contrast)];

        // Two policies may have the same effect, and then the second sentence says which it is about.
        string Unique(string sentence) => said.Add(sentence) ? sentence
            : contrast == study.Comparison ? $"with {study.NameOf(policy)} too, {sentence}"
            : $"here too, {sentence}";
        return new(MeasureWording.Capital(lead), [.. sentences.Select(Unique).Select(Sentence)]);
    }

    /// <summary>
    /// The two totals that say most. Weighted welfare is added where it goes another way than welfare.
    /// </summary>
    private List<Effect> Telling(List<Effect> totals)
    {
        static IEnumerable<int> Ways(Effect effect) => effect.Change.Estimates.Select(one => DirectionOf(one.Estimate));
        var (weighted, plain) = (totals.Find(effect => effect.Measure == Measure.WeightedWelfare),
            totals.Find(effect => effect.Measure == Measure.Welfare));
        var chosen = totals.Where(effect => effect != weighted)
            .OrderByDescending(effect => study.HasWaits && IsChanged(effect.Change)).Take(2).ToList();
        bool addsWeighted = weighted is not null && plain is not null
            && (DirectionOf(weighted.Change) is 1 or -1 || !Ways(weighted).SequenceEqual(Ways(plain)));
        return totals.FindAll(effect => chosen.Contains(effect) || (addsWeighted && effect == weighted));
    }

    /// <summary>What moves under every assumption, what turns, and what moves under only some.</summary>
    private IEnumerable<string> Moves(List<Effect> effects, Contrast contrast)
    {
        string Clauses(IEnumerable<Effect> some) =>
            Joined(some.Select(effect => words.Clause(effect.Measure, effect.Change, contrast)));

        // "In all 30 runs" would seem to be said of every clause before it, so such clauses get their own sentence.
        foreach (var steady in effects.Where(effect => DirectionOf(effect.Change) is 1 or -1)
            .GroupBy(effect => effect.Change.Estimates is [{ Estimate.IsUnvaried: true }]))
        {
            yield return (words.UnderAll is "" ? "" : $"{words.UnderAll}, ") + Clauses(steady);
        }

        foreach (var (measure, change) in effects.Where(effect => Turns(effect.Change)))
        {
            yield return $"the effect on {Subject(measure)} depends on "
                + words.Dependence(measure, change, "it rises by", "it falls by");
        }

        var partial = from effect in effects
                      where DirectionOf(effect.Change) is null && !Turns(effect.Change)
                      group effect by (
                          Moving: words.Where(effect.Change, LeaningOf(effect.Change)),
                          Still: words.Where(effect.Change, 0));
        foreach (var alike in partial)
        {
            yield return $"{alike.Key.Moving}, {Clauses(alike)}, but {alike.Key.Still} there is no clear change";
        }
    }

    /// <summary>Who gains and loses most: the groups, or those who stay sincere among liars.</summary>
    private IEnumerable<string> WhoIsMoved(Policy policy, Contrast contrast)
    {
        string? Most(string family, int direction) =>
            study.MostMoved([policy], family, direction, contrast)?.Set.MeasureOf(family);

        if (contrast == Contrast.Strategies)
        {
            return [Measure.ProfitOfStrategy + Strategy.Sincere.Name];
        }

        // A group can lose without being served less often: by waiting longer, or by paying more.
        string?[] ofSets = study.Gains.Any() ? [] :
        [
            Most(Measure.ServedOfTrait, 1),
            Most(Measure.ServedOfTrait, -1)
                ?? (study.HasWaits ? Most(Measure.WaitOfTrait, 1) : Most(Measure.ProfitOfTrait, -1)),
        ];
        return ofSets.OfType<string>().Distinct().DefaultIfEmpty(Measure.ShareServed);
    }

    private sealed record Effect(string Measure, EffectRange Change);
}
