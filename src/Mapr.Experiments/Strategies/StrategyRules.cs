using Mapr.Core.Chance;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;
using Mapr.Experiments.Hocon;

namespace Mapr.Experiments.Strategies;

/// <summary>The `strategies` list of a scenario, and who follows which entry under a seed.</summary>
internal sealed class StrategyRules(Setting list)
{
    private const int Sincere = -1;

    public static StrategyRules None { get; } = new(new Setting("strategies"));

    public IReadOnlyList<StrategyRule> Rules { get; } = [.. list.Elements.Select(entry => new StrategyRule(entry))];

    /// <summary>The run's seed picks the shares and the noise, so one seed always gives the same profile.</summary>
    public StrategyProfile ProfileFor(StrategyContext context)
    {
        var profile = new StrategyProfile(context.Market);
        if (Rules.Count == 0)
        {
            return profile;
        }

        int[] ruleOf = Assign(context.Market, context.Settings.Seed);
        Strategy[] strategies = [.. Rules.Select(rule => rule.Plan.Create(context))];
        int[] followers = [.. Enumerable.Range(0, ruleOf.Length).Where(buyer => ruleOf[buyer] != Sincere)];
        profile = profile.With(followers.Select(buyer => (buyer, strategies[ruleOf[buyer]])));
        (int, Strategy)[] responses = [.. followers.GroupBy(buyer => ruleOf[buyer]).SelectMany(buyers =>
            Rules[buyers.Key].Plan.Respond?.Invoke([.. buyers], profile, context) ?? [])];
        return responses is [] ? profile : profile.With(responses);
    }

    /// <summary>
    /// Named buyers first; then each share, in turn, from one shuffle. So a larger share contains a smaller one.
    /// </summary>
    private int[] Assign(Market market, ulong seed)
    {
        int[] ruleOf = [.. Enumerable.Repeat(Sincere, market.Buyers.Count)];
        foreach (var (index, rule) in Rules.Index())
        {
            foreach (var name in rule.Buyers)
            {
                int buyer = name.With(name.Text ?? "null").BuyerOf(market)!.Value;
                ruleOf[buyer] = ruleOf[buyer] == Sincere
                    ? index
                    : throw name.Mistake($"gives buyer '{name.Text}' a second strategy");
            }
        }

        int[] shuffled = new SeededRandom(Draws.Derive(seed, $"shares")).Shuffled(ruleOf.Length);
        Dictionary<string, decimal> sharesTaken = [];
        foreach (var (index, rule) in Rules.Index().Where(entry => entry.Item.Share is not null))
        {
            var (group, share) = (rule.Group, rule.Share!.Value);
            int[] eligible = group is null
                ? shuffled
                : Array.FindAll(shuffled, buyer => market.Groups?[buyer] == group);
            if (group is not null && eligible.Length == 0)
            {
                throw rule.Entry["group"].Mistake($"names '{group}', but no buyer is in that group");
            }

            if ((sharesTaken[group ?? ""] = sharesTaken.GetValueOrDefault(group ?? "") + share) > 1)
            {
                throw rule.Entry["share"].Mistake("brings the shares to more than 100%");
            }

            int count = (int)decimal.Round(share * eligible.Length, MidpointRounding.AwayFromZero);
            foreach (int buyer in eligible.Where(buyer => ruleOf[buyer] == Sincere).Take(count))
            {
                ruleOf[buyer] = index;
            }
        }

        return ruleOf;
    }
}
