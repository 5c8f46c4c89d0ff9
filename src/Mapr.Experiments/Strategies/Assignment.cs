using Mapr.Core;
using Mapr.Core.Chance;
using Mapr.Core.Markets;
using Mapr.Files.Output;

namespace Mapr.Experiments.Strategies;

/// <summary>
/// Who follows which entry under one seed. Named buyers come first. Each share then takes, in turn, the first of those
/// still free in a shuffle, so a larger share contains a smaller one.
/// </summary>
internal sealed class Assignment
{
    private readonly IReadOnlyList<StrategyRule> rules;
    private readonly Market market;
    private readonly StrategyRule?[]? ruleOf;

    public Assignment(IReadOnlyList<StrategyRule> rules, StrategyContext context)
    {
        (this.rules, market) = (rules, context.Market);
        if (rules.Count > 0)
        {
            ruleOf = new StrategyRule?[market.Buyers.Count];
            AssignNamed(ruleOf);
            AssignShares(ruleOf, context);
        }
    }

    /// <summary>Null for a buyer whom no entry took.</summary>
    public StrategyRule? this[int buyer] => ruleOf?[buyer];

    /// <summary>
    /// The buyers who were as likely as this one to be in her place, whoever the other entries took: those of her
    /// entry, and those left free. She is alone if she was named, or if others respond to who she is.
    /// </summary>
    public (int[] Followers, int[] Free) PeersOf(int buyer)
    {
        if (this[buyer] is not { Share: not null } rule
            || rules.Any(other => other != rule && other.Plan.Respond is not null))
        {
            return ([buyer], []);
        }

        string? Stratum(int anyone) => rules.FirstOrDefault(other => other.Group == market.Groups?[anyone])?.Group;
        string? hers = Stratum(buyer);
        var peers = Enumerable.Range(0, market.Buyers.Count).Where(other => Stratum(other) == hers)
            .ToLookup(other => this[other]);
        return ([.. peers[rule]], [.. peers[null]]);
    }

    private void AssignNamed(StrategyRule?[] taken)
    {
        foreach (var (rule, name) in rules.SelectMany(rule => rule.Buyers.Select(name => (rule, name))))
        {
            int buyer = name.With(name.Text ?? "null").BuyerOf(market)!.Value;
            taken[buyer] = taken[buyer] is null ? rule
                : throw name.Mistake($"gives buyer '{name.Text}' a second strategy");
        }
    }

    private void AssignShares(StrategyRule?[] taken, StrategyContext context)
    {
        ulong seed = context.Settings.Seed;
        int[] shuffled = new SeededRandom(Draws.Derive(seed, $"shares")).Shuffled(taken.Length);
        int[]? secondShuffle = null;
        HashSet<string?> groupsTakenFrom = [];
        Dictionary<string, decimal> sharesTaken = [];
        foreach (var rule in rules.Where(rule => rule.Share is not null))
        {
            var (group, share) = (rule.Group, rule.Share!.Value);

            // An earlier entry took a group's buyers from the front of the shuffle. A share of everyone that used the
            // same shuffle would get too few of that group.
            var groupsLeft = shuffled.Where(buyer => taken[buyer] is null).Select(buyer => market.Groups![buyer]);
            if (group is null && secondShuffle is null && groupsTakenFrom.Count > 0
                && groupsLeft.ToHashSet() is { Count: > 1 } left && left.Overlaps(groupsTakenFrom))
            {
                secondShuffle = new SeededRandom(Draws.Derive(seed, $"shares/2")).Shuffled(taken.Length);
            }

            int[] eligible = group is null
                ? secondShuffle ?? shuffled
                : Array.FindAll(shuffled, buyer => market.Groups?[buyer] == group);
            if (group is not null && eligible.Length == 0 && !market.PossibleGroups.Contains(group))
            {
                throw rule.Entry["group"].Mistake($"names '{group}', but no buyer is in that group");
            }

            if ((sharesTaken[group ?? ""] = sharesTaken.GetValueOrDefault(group ?? "") + share) > 1)
            {
                throw rule.Entry["share"].Mistake("brings the shares to more than 100%");
            }

            int wanted = (int)decimal.Round(share * eligible.Length, MidpointRounding.AwayFromZero);
            int[] chosen = [.. eligible.Where(buyer => taken[buyer] is null).Take(wanted)];
            Array.ForEach(chosen, buyer => taken[buyer] = rule);
            groupsTakenFrom.UnionWith(group is null || chosen is [] ? [] : [group]);

            // Shares that add up to the whole may each have been rounded up.
            if ((share > 0 && chosen is []) || chosen.Length < wanted - (rules.Count / 2))
            {
                string shortfall = wanted == 0
                    ? $"takes nobody, since its share of {InWords.Count(eligible.Length, "buyer")} rounds to 0"
                    : $"takes {chosen.Length:N0} buyers and not {wanted:N0}, since earlier entries took the rest";
                context.Progress.Note(rule.Entry.Mistake(shortfall).Message);
            }
        }
    }
}
