using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Core.Analysis;

/// <summary>The best values to act on that a search found for some manipulators.</summary>
public sealed class Manipulation
{
    private const int SearchesToAnnounce = 20;

    internal Manipulation(
        Goal goal, IReadOnlyList<Valuation> values, Payoff sincere, Payoff best, Payoff gain, int tried) =>
        (Goal, Values, Sincere, Best, Gain, Tried) = (goal, values, sincere, best, gain, tried);

    /// <summary>Who they are and what they want.</summary>
    public Goal Goal { get; }

    /// <summary>The value function for each of them to act on.</summary>
    public IReadOnlyList<Valuation> Values { get; }

    /// <summary>What they get by telling the truth.</summary>
    public Payoff Sincere { get; }

    /// <summary>What they get by acting on those values.</summary>
    public Payoff Best { get; }

    /// <summary>
    /// The difference, paired draw by draw when sampled. If a sample shows no clear gain, the values are the true ones
    /// and the interval runs from 0 to what the lies that were tried might still gain.
    /// </summary>
    public Payoff Gain { get; }

    /// <summary>How many strategies were evaluated.</summary>
    public int Tried { get; }

    /// <summary>Whether no value functions do better. Otherwise the gain is a lower bound.</summary>
    public bool ProvedOptimal { get; internal init; }

    /// <summary>The fresh auctions that the payoffs were measured on; null when they are exact.</summary>
    public int? Runs { get; internal init; }

    /// <summary>A larger budget that would try more or measure better; null if none would.</summary>
    internal long? UsefulBudget { get; init; }

    /// <summary>Searches for each goal by itself, while the other buyers keep their strategies.</summary>
    /// <param name="profile">The market and strategies.</param>
    /// <param name="settings">How the auction runs, and the seed of any sampling.</param>
    /// <param name="goals">Who manipulates, and for what.</param>
    /// <param name="budget">About how many auctions or tree states each search may run; by default by size.</param>
    /// <param name="progress">Told how far the searches have come.</param>
    /// <param name="cancellation">Stops them.</param>
    /// <exception cref="InvalidInputException">
    /// A goal has no buyers, names one twice, or names a buyer or item that the market does not have.
    /// </exception>
    public static IReadOnlyList<Manipulation> Search(
        StrategyProfile profile,
        AuctionSettings settings,
        IReadOnlyList<Goal> goals,
        long? budget = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellation = default)
    {
        using var text = new InvariantText();
        string? mistake = budget < 1 ? $"The budget must be at least 1, not {budget}."
            : goals.Select(goal => goal.MistakeIn(profile.Market)).FirstOrDefault(found => found is not null);
        if (mistake is not null)
        {
            throw new InvalidInputException(mistake);
        }

        var each = budget is { } given ? SearchBudget.Of(given) : SearchBudget.ForEach(goals.Count, profile, settings);
        if (goals.Count >= SearchesToAnnounce)
        {
            progress.Note($"Making {goals.Count:N0} searches, of up to about {each.Auctions:N0} auctions each.");
        }

        var search = new ManipulationSearch(profile, settings, each, cancellation);
        return [.. goals.Select((goal, done) =>
            search.Run(goal, new Effort(share => progress.Show("Searching", (done + share) / goals.Count))))];
    }
}
