using System.Text.Json.Nodes;
using Mapr.Core.Equilibrium;
using Mapr.Core.Markets;
using Mapr.Experiments.Scenarios;
using Mapr.Files.Output;
using Mapr.Files.Results;

namespace Mapr.Experiments.Auctions;

/// <summary>What checking a saved result against its market found.</summary>
public sealed class Verification
{
    internal const int MostFaults = 100;

    /// <param name="saved">The result.</param>
    /// <param name="replay">The settings it is checked under.</param>
    /// <param name="setup">What they lead to.</param>
    /// <param name="fromFiles">The market before any setting changed it; null if it has no files.</param>
    /// <param name="cancellation">Stops the replay.</param>
    internal Verification(
        SavedResult saved, ReplaySettings replay, AuctionSetup setup, Market? fromFiles, CancellationToken cancellation)
    {
        var audit = new ResultAudit(saved, setup.Profile, setup.Settings);
        (Setup, Taken) = (setup, replay.Taken);
        Faults = [.. replay.Faults.Concat(audit.Faults(cancellation)).Take(MostFaults)];
        IsTrueEquilibrium = Faults.Count == 0 && audit.IsTrueEquilibrium;
        Violation = audit.Violation;
        Notes = [.. NotesOnTaken(saved, fromFiles), .. replay.Notes];
    }

    /// <summary>What is wrong with it, up to 100 faults; empty when it is verified.</summary>
    public IReadOnlyList<string> Faults { get; }

    /// <summary>
    /// The settings that were taken on the result's word, and those on which it and the scenario differ.
    /// </summary>
    public IReadOnlyList<string> Notes { get; }

    internal AuctionSetup Setup { get; }

    internal JsonObject Taken { get; }

    internal bool IsTrueEquilibrium { get; }

    /// <summary>The first condition that fails for the values acted on; null in an equilibrium.</summary>
    internal Violation? Violation { get; }

    /// <summary>Whether the result's own settings changed the market's caps or rules.</summary>
    internal bool TookPolicy => ScenarioKey.With(KeyTraits.Policy).Any(Taken.ContainsKey);

    private IEnumerable<string> NotesOnTaken(SavedResult saved, Market? fromFiles)
    {
        if (Taken.Count > 0)
        {
            yield return "Taken from the result, and not from the market: "
                + $"{string.Join("; ", Taken.Select(key => InWords.Setting(key.Key, key.Value)))}.";
        }

        string[] dearer = !TookPolicy || fromFiles is null ? [] :
        [
            .. saved.Items
                .Where(row => fromFiles.FindItem(row.Item) is { } item
                    && fromFiles.Items[item].Cap is { } cap
                    && row.Price > fromFiles.Tick.ToAmount(cap))
                .Select(row => row.Item),
        ];
        if (dearer is not [])
        {
            yield return $"{InWords.Count(dearer.Length, "price is", "prices are")} above the cap in the market's own "
                + $"files: {InWords.Some(dearer)}.";
        }
    }
}
