using Mapr.Core.Auction;
using Mapr.Core.Strategies;

namespace Mapr.Core.Analysis;

/// <summary>Chooses between exact and sampled expectations.</summary>
public static class Expectations
{
    /// <summary>Exact if the lottery tree is within the budget, and otherwise sampled.</summary>
    /// <param name="profile">The market and strategies.</param>
    /// <param name="settings">How the auction runs, and the seed of any sampling.</param>
    /// <param name="runs">Sample this many auctions without trying the tree.</param>
    /// <param name="mostStates">The largest tree to work through; by default by the market's size.</param>
    /// <param name="progress">Told when it turns to sampling, and how far that has come.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Expectation Of(
        StrategyProfile profile,
        AuctionSettings settings,
        int? runs = null,
        int? mostStates = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellation = default)
    {
        using var text = new InvariantText();
        if (runs is null)
        {
            progress.Show("Working through the lottery tree");
            mostStates ??= Expectation.DefaultStates(profile, settings);
            if (Expectation.Exact(profile, settings, mostStates, cancellation) is { } exact)
            {
                return exact;
            }

            runs = Expectation.DefaultRuns(profile, settings);
            progress.Note($"The lottery tree has more than {mostStates:N0} state{(mostStates == 1 ? "" : "s")}, so "
                + $"{runs:N0} auctions are sampled instead. `--runs` and `--budget` change that.");
        }

        var effort = new Effort(share => progress.Show("Sampling", share));
        return Expectation.Sample(profile, settings, runs.Value, effort, cancellation);
    }
}
