using Mapr.Core.Chance;
using Mapr.Core.Launches;
using Mapr.Core.Strategies;

namespace Mapr.Experiments.Strategies;

/// <summary>Gives the buyers of one series their strategies as they come.</summary>
/// <param name="entries">The scenario's `strategies`.</param>
/// <param name="first">The first launch.</param>
/// <param name="isSincere">
/// Whether all are made sincere. They keep their strategies' names, so that the same people can be compared.
/// </param>
internal sealed class SeriesStrategies(IReadOnlyList<StrategyRule> entries, StrategyContext first, bool isSincere)
{
    private readonly Assignment starters = new(entries, first);
    private readonly Dictionary<Applicant, StrategyRule> responders = [];

    // Each entry's strategy as a newcomer gets it: up to date with all that has been published.
    private readonly Dictionary<StrategyRule, Strategy> strategies =
        entries.ToDictionary(entry => entry, entry => entry.Plan.Create(first with { IsSeries = true }));

    /// <param name="newcomer">She is given a strategy, if an entry takes her.</param>
    /// <param name="number">Her place among all who have come, from 0.</param>
    public void AssignStrategy(Applicant newcomer, int number)
    {
        if (EntryOf(number, newcomer.Group) is not { } entry)
        {
            return;
        }

        var strategy = strategies[entry];
        bool responds = entry.Plan.Respond is not null;
        newcomer.StrategyName = entry.Name ?? (responds ? entry.Label : strategy.Name);

        // The measures know a shill by her strategy.
        newcomer.Strategy = isSincere && strategy is not ShillStrategy ? Strategy.Sincere : strategy;
        if (responds && !isSincere)
        {
            responders[newcomer] = entry;
        }
    }

    /// <summary>Those who respond to the others do so afresh in each launch.</summary>
    public void Respond(WaitingList list, StrategyContext launch)
    {
        if (responders.Count == 0)
        {
            return;
        }

        var followers = list.Waiting.Index()
            .Where(buyer => responders.ContainsKey(buyer.Item))
            .ToLookup(buyer => responders[buyer.Item], buyer => buyer.Index);
        var others = list.ProfileIn(launch.Market)
            .With(followers.SelectMany(entry => entry).Select(buyer => (buyer, Strategy.Sincere)));
        foreach (var entry in followers)
        {
            foreach (var (buyer, response) in entry.Key.Plan.Respond!([.. entry], others, launch))
            {
                (list.Waiting[buyer].Strategy, list.Waiting[buyer].LastResult) = (response, null);
            }
        }
    }

    public void Close(Publication published, IEnumerable<Applicant> leavers)
    {
        foreach (var entry in entries)
        {
            strategies[entry] = strategies[entry].Reading(published);
        }

        foreach (var leaver in responders.Count > 0 ? leavers : [])
        {
            responders.Remove(leaver);
        }
    }

    /// <summary>The market's buyers follow what they would in one auction. To a newcomer a share is a chance.</summary>
    private StrategyRule? EntryOf(int number, string? group)
    {
        if (entries is [] || number < first.Market.Buyers.Count)
        {
            return starters[number];
        }

        double ChanceOf(StrategyRule entry) => (entry.Group ?? group) == group ? (double)(entry.Share ?? 0) : 0;
        var random = new SeededRandom(Draws.Derive(first.Settings.Seed, $"shares/newcomer/{number}"));
        return entries.ElementAtOrDefault(random.Pick([.. entries.Select(ChanceOf), 1]));
    }
}
