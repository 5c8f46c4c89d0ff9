using Mapr.Core.Markets;
using Mapr.Core.Measures;
using Mapr.Core.Strategies;
using Mapr.Experiments;
using Mapr.Experiments.Statistics;
using Mapr.Experiments.Sweeps;
using Mapr.Reports.Layout;
using Policy = System.Collections.Generic.IReadOnlyList<Mapr.Experiments.Sweeps.Cell>;

namespace Mapr.Reports.Sweeps;

/// <summary>
/// What an experiment is about: its policies, what they are compared with, and the measures that answer its question.
/// A policy is a list of cells that differ only in their assumptions.
/// </summary>
internal sealed class Study
{
    /// <summary>The answer goes through this many policies one by one, and sums up any more.</summary>
    public const int MostPoliciesInFull = 3;

    private const int MostStrategies = 2;
    private const int MostSets = 4;

    private readonly Dictionary<(Cell, string, Contrast), EffectRange?> ranges = [];

    public Study(ExperimentResult result)
    {
        (Experiment, Summary) = (result.Experiment, result.Summary);
        Names = new(Experiment);
        HashSet<Cell> shown = [.. Names.Cells];
        Policies = [.. Experiment.Policies.Where(policy => shown.Contains(policy[0]))];
        bool variesOnlyStrategies =
            Experiment.Sweep.Axes.All(axis => axis[0].IsOfStrategies || Experiment.Assumptions.Contain(axis[0]));
        Comparison = HasStrategies && variesOnlyStrategies && !Experiment.Root["reference"].Keys.Any()
            ? Contrast.Strategies
            : Contrast.Cells;
    }

    public Experiment Experiment { get; }

    public Summary Summary { get; }

    public SweepWording Names { get; }

    public IReadOnlyList<Policy> Policies { get; }

    /// <summary>
    /// What policies are measured against. Where they differ only in who lies and how, that is everyone being sincere.
    /// </summary>
    public Contrast Comparison { get; }

    /// <summary>How many combinations of assumptions each policy is run under.</summary>
    public int AssumptionCount => Policies[0].Count;

    public bool HasLaunches => Summary.Paths.Any(paths => paths is not null);

    public bool HasStrategies => MeasuresAbout(Measure.IncentiveOfStrategy).Any();

    public bool HasProbes => Summary.Measures.Contains(Measure.BestGain);

    /// <summary>
    /// Whether it searches for lies in many settings, so that what else they change is beside the point.
    /// </summary>
    public bool IsOnlyOfLies => HasProbes && Policies.Count(IsCompared) > MostPoliciesInFull;

    /// <summary>False too when every buyer leaves after one launch.</summary>
    public bool HasWaits => Experiment.Cells.Any(cell => cell.Scenario.Launches is { Count: > 1, GiveUpAfter: not 1 });

    /// <summary>The gains from lying, which are differences already and so are given only as they stand.</summary>
    public IEnumerable<string> Gains => Present(
        [Measure.BestGain, .. MeasuresAbout(Measure.IncentiveOfStrategy).Take(MostStrategies)]);

    /// <summary>The shares who play each strategy but the sincere one, which change over a series.</summary>
    public IEnumerable<string> SharesPlaying => MeasuresAbout(Measure.ShareOfStrategy)
        .Where(measure => measure != Measure.ShareOfStrategy + Strategy.Sincere.Name)
        .Take(MostStrategies);

    /// <summary>The measures that the answer compares policies by, the most telling first.</summary>
    public IEnumerable<string> Outcomes => Present(
        HasWaits ? [Measure.LongWait, Measure.LongestWait, Measure.MeanWaitOfAll, Measure.MeanWait]
        : Summary.Measures.Contains(Measure.SellerAndShills)
            ? [Measure.SellerAndShills, Measure.Revenue, Measure.Welfare, Measure.WeightedWelfare]
        : [Measure.Welfare, Measure.WeightedWelfare, Measure.Revenue]);

    /// <summary>The groups and the values of the traits, without a trait that only repeats the groups.</summary>
    public IReadOnlyList<BuyerSet> Sets => field ??=
    [
        .. from trait in Experiment.Cells[0].Scenario.Breakdown.Traits.Prepend(BuyerTrait.Group)
           where trait != BuyerTrait.Group || Summary.Markets.Any(market => market.TraitsLikeGroups is [])
           from value in MeasureWording.Subjects(Summary.Measures, Measure.Of(Measure.ServedOfTrait, trait, ""))
           select new BuyerSet(trait, value),
    ];

    /// <summary>Whether a policy has something other than itself to be compared with.</summary>
    public bool IsCompared(Policy policy) => Comparison == Contrast.Cells ? !Summary.IsReference(policy[0])
        : policy.Any(cell => MeasuresAbout(Measure.IncentiveOfStrategy)
            .Any(measure => Summary[cell, measure, Contrast.Auction] is not null));

    public string NameOf(Policy policy) => Names.PolicyOf(policy[0]) is [_, ..] name ? name
        : Comparison == Contrast.Strategies ? "the strategies"
        : "the market as it is";

    /// <summary>What a policy is compared with, as in "instead of a lottery at the floors".</summary>
    public string BaseOf(Policy policy) =>
        Comparison == Contrast.Cells ? Names.PolicyOf(Experiment.ReferenceOf(policy[0])) : "all buyers being sincere";

    public EffectRange? LevelOf(Policy policy, string measure) => RangeOf(policy, measure, Contrast.Auction);

    public EffectRange? ChangeOf(Policy policy, string measure) =>
        IsCompared(policy) ? RangeOf(policy, measure, Comparison) : null;

    public EffectRange? RangeOf(Policy policy, string measure, Contrast contrast)
    {
        if (policy.Count < AssumptionCount)
        {
            return EffectRange.Of(Summary, policy, measure, contrast);
        }

        var key = (policy[0], measure, contrast);
        return ranges.TryGetValue(key, out var known) ? known
            : ranges[key] = EffectRange.Of(Summary, policy, measure, contrast);
    }

    /// <summary>The set whose measure clearly rises most, or falls most, with any of the policies.</summary>
    /// <param name="policies">Where to look.</param>
    /// <param name="family">Which of each set's measures to go by.</param>
    /// <param name="direction">1 for a rise, and -1 for a fall.</param>
    /// <param name="contrast">By default the study's comparison.</param>
    /// <param name="trait">The one trait to look among; by default all of them.</param>
    public (BuyerSet Set, Policy Policy)? MostMoved(
        IEnumerable<Policy> policies, string family, int direction, Contrast? contrast = null, string? trait = null)
    {
        var moves = from policy in policies
                    from set in Sets.Where(set => set.Trait == (trait ?? set.Trait))
                    from one in RangeOf(policy, set.MeasureOf(family), contrast ?? Comparison)?.Estimates ?? []
                    where EffectWording.DirectionOf(one.Estimate) == direction
                    orderby Math.Abs(one.Estimate.Mean) descending
                    select ((BuyerSet, Policy)?)(set, policy);
        return moves.FirstOrDefault();
    }

    /// <summary>
    /// The set whose share served rises most and the one whose share falls most. A trait that has neither adds the one
    /// of its own that loses most, or else that gains most.
    /// </summary>
    public BuyerSet[] SetsThatMoveMost(IReadOnlyList<Policy> policies, Contrast? contrast = null)
    {
        BuyerSet? Most(int direction, string? trait = null) =>
            MostMoved(policies, Measure.ServedOfTrait, direction, contrast, trait)?.Set;
        BuyerSet?[] overall = [Most(1), Most(-1)];
        var further = Sets.Select(set => set.Trait).Except(overall.Select(set => set?.Trait))
            .Select(trait => Most(-1, trait) ?? Most(1, trait));
        return [.. overall.Concat(further).OfType<BuyerSet>().Distinct().Take(MostSets)];
    }

    public IEnumerable<string> MeasuresAbout(string prefix) =>
        MeasureWording.Subjects(Summary.Measures, prefix).Select(name => prefix + name);

    public IEnumerable<string> Present(IEnumerable<string> measures) => measures.Where(Summary.Measures.Contains);
}
