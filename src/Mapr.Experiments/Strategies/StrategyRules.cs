using Mapr.Core;
using Mapr.Core.Strategies;
using Mapr.Experiments.Hocon;

namespace Mapr.Experiments.Strategies;

/// <summary>The `strategies` list of a scenario, and the profile that it gives under a seed.</summary>
internal sealed class StrategyRules(Setting list, IEnumerable<StrategyKind> madeInCode)
{
    public static StrategyRules None { get; } = new(new Setting("strategies"), []);

    public IReadOnlyList<StrategyRule> Rules { get; } =
        [.. list.Elements.Select(entry => new StrategyRule(entry, madeInCode))];

    /// <summary>A sentence on what each strategy does, with its settings.</summary>
    public IEnumerable<string> Descriptions => Rules.Select(rule => rule.Description).Distinct();

    /// <summary>Whether the seed decides who follows which, or what one of them does.</summary>
    public bool DependOnSeed => Rules.Any(rule => rule.Share is > 0 and < 1 || rule.Plan.DependsOnSeed);

    /// <summary>Whether a share of everyone follows a share of a group, and may need a shuffle of its own.</summary>
    public bool Overlap => Rules.SkipWhile(rule => rule.Group is null).Any(rule => rule is { Share: > 0, Group: null });

    /// <summary>The run's seed picks the shares and the noise, so one seed always gives the same profile.</summary>
    public (StrategyProfile Profile, Assignment Assignment) ProfileFor(StrategyContext context)
    {
        var profile = new StrategyProfile(context.Market);
        var assignment = new Assignment(Rules, context);
        if (Rules.Count == 0)
        {
            return (profile, assignment);
        }

        var strategies = Rules.ToDictionary(rule => rule, rule => rule.Plan.Create(context));
        var buyers = Enumerable.Range(0, context.Market.Buyers.Count);
        var followers = buyers.Where(buyer => assignment[buyer] is not null).ToLookup(buyer => assignment[buyer]!);
        Strategy PlayOf(Strategy strategy, int buyer) =>
            strategy is Imitator imitator ? imitator.PickOf(new(context.Market, buyer)).Strategy : strategy;
        profile = profile.With(from rule in followers
                               from buyer in rule
                               select (buyer, PlayOf(strategies[rule.Key], buyer)));
        (int, Strategy)[] responses =
            [.. followers.SelectMany(rule => rule.Key.Plan.Respond?.Invoke([.. rule], profile, context) ?? [])];
        profile = responses is [] ? profile : profile.With(responses);
        foreach (var pooled in Rules.Where(rule => rule.Name is null).GroupBy(rule => strategies[rule].Name))
        {
            if (pooled.DistinctBy(rule => rule.Plan.Description).Count() > 1)
            {
                context.Progress.Note(
                    $"Results pool the different entries of {pooled.Key}. Give each a `name` to tell them apart.");
            }
        }

        if (!context.IsSeries && strategies.Values.OfType<Imitator>().Any())
        {
            context.Progress.Note(
                "Imitators learn only in an experiment's `launches`. Here they keep their starting shares.");
        }

        bool hasNames = Rules.Any(rule => rule.Name is not null);
        return (hasNames ? profile.Named([.. buyers.Select(buyer => assignment[buyer]?.Name)]) : profile, assignment);
    }
}
