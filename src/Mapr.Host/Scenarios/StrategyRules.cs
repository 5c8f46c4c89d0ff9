using Mapr.Core.Auction;
using Mapr.Core.Chance;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;
using Mapr.Files.Input;
using Mapr.Host.Running;

namespace Mapr.Host.Scenarios;

/// <summary>
/// The `strategies` list of a scenario: each entry gives one strategy to named buyers or to a seeded share.
/// </summary>
internal sealed class StrategyRules
{
    private readonly IReadOnlyList<Setting> rules;

    public StrategyRules(Setting list)
    {
        rules = list.Elements;
        foreach (var rule in rules)
        {
            StrategyKinds.CheckKeys(rule);
            if (rule["buyers"].Exists
                    ? rule["share"].Exists || rule["group"].Exists
                    : !rule["share"].Exists && !rule["group"].Exists)
            {
                throw rule.Mistake("must say who follows it: either `buyers`, or a `share`, a `group` or both");
            }

            if (rule["share"].Number is < 0 or > 1)
            {
                throw rule["share"]
                    .Mistake($"must be from 0 to 1, or a percentage such as 10%, not '{rule["share"].Text}'");
            }
        }
    }

    public static int FindBuyer(Market market, string name, Setting source) => market.FindBuyer(Names.Normalize(name))
        ?? throw source.Mistake($"names '{name}', who is not a buyer. {Setting.Suggest(name, market.Buyers)}");

    /// <summary>
    /// The run's seed picks the shares and the noise, so the same seed always gives the same profile.
    /// </summary>
    public StrategyProfile ProfileFor(Market market, AuctionSettings settings, Job job)
    {
        var profile = new StrategyProfile(market);
        if (rules.Count == 0)
        {
            return profile;
        }

        int[] ruleOf = AssignRules(market, settings.Seed);
        Strategy[] strategies =
        [
            .. rules.Select(rule => StrategyKinds.Create(rule, market, settings.Seed, job.Watchdog)),
        ];
        int[] followers = [.. Enumerable.Range(0, ruleOf.Length).Where(buyer => ruleOf[buyer] >= 0)];
        profile = profile.With(followers.Select(buyer => (buyer, strategies[ruleOf[buyer]])));
        var responders = followers.GroupBy(buyer => ruleOf[buyer])
            .Where(group => StrategyKinds.KindOf(rules[group.Key]) == StrategyKinds.BestResponse);
        (int, Strategy)[] responses =
        [
            .. responders.SelectMany(group => BestResponses.Of(
                [.. group], profile, settings, rules[group.Key]["budget"].Whole(1L, int.MaxValue), job)),
        ];
        return responses.Length == 0 ? profile : profile.With(responses);
    }

    /// <summary>
    /// Named buyers first; then each share, in turn, from one shuffle. So a larger share contains a smaller one.
    /// </summary>
    private int[] AssignRules(Market market, ulong seed)
    {
        int[] ruleOf = [.. Enumerable.Repeat(-1, market.Buyers.Count)];
        foreach (var (index, rule) in rules.Index())
        {
            foreach (var name in rule["buyers"].Elements)
            {
                int buyer = FindBuyer(market, name.Text ?? "null", name);
                ruleOf[buyer] =
                    ruleOf[buyer] < 0 ? index : throw name.Mistake($"gives buyer '{name.Text}' a second strategy");
            }
        }

        int[] shuffled = new SeededRandom(Draws.Derive(seed, $"shares")).Shuffled(ruleOf.Length);
        Dictionary<string, decimal> sharesTaken = [];
        foreach (var (index, rule) in rules.Index().Where(entry => !entry.Item["buyers"].Exists))
        {
            string? group = rule["group"].Text is { } name ? Names.Normalize(name) : null;
            int[] eligible = group is null
                ? shuffled
                : Array.FindAll(shuffled, buyer => market.Groups?[buyer] == group);
            if (group is not null && eligible.Length == 0)
            {
                throw rule["group"].Mistake($"names '{group}', but no buyer is in that group");
            }

            decimal share = rule["share"].Number ?? 1;
            if ((sharesTaken[group ?? ""] = sharesTaken.GetValueOrDefault(group ?? "") + share) > 1)
            {
                throw rule["share"].Mistake("brings the shares to more than 100%");
            }

            int count = (int)decimal.Round(share * eligible.Length, MidpointRounding.AwayFromZero);
            foreach (int buyer in eligible.Where(buyer => ruleOf[buyer] < 0).Take(count))
            {
                ruleOf[buyer] = index;
            }
        }

        return ruleOf;
    }
}
