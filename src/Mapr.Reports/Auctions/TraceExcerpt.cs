using Mapr.Core.Auction;

namespace Mapr.Reports.Auctions;

/// <summary>
/// The rounds of a long auction that tell its story: its start and end, the rounds in which someone is rationed, and
/// those in which the buyers shown change their minds. Prices often rise for hundreds of rounds before the first
/// lottery.
/// </summary>
internal static class TraceExcerpt
{
    public const int MostRounds = 200;
    private const int Opening = 20;
    private const int MostOfEachKind = 60;

    public static List<Trace> Of(Outcome outcome, IReadOnlyList<int> buyers)
    {
        List<Trace> kept = [];
        Trace? before = null;
        var (rationings, changes) = (0, 0);
        foreach (var round in Trace.Of(outcome, buyers))
        {
            int? contested = round.Lottery?.Item ?? round.TurnedAway?.Item;
            bool concernsThem = round.Demands.Any(demand => contested is { } item && demand?.Contains(item) == true)
                || before?.Demands.Zip(round.Demands)
                    .Any(pair => !(pair.First ?? []).SequenceEqual(pair.Second ?? [])) == true;
            if (outcome.Rounds <= MostRounds
                || round.Round < Opening
                || round.Round == outcome.Rounds - 1
                || (contested is not null && rationings++ < MostOfEachKind)
                || (concernsThem && changes++ < MostOfEachKind))
            {
                kept.Add(round);
            }

            before = round;
        }

        return kept;
    }

    /// <summary>Empty when no round was left out.</summary>
    public static string Note(Outcome outcome, List<Trace> kept) => kept.Count == outcome.Rounds ? ""
        : $"These are {kept.Count:N0} of {outcome.Rounds:N0} rounds: the first and the last, and the earliest in which "
            + (outcome.Queue is null ? "lots are drawn" : "a buyer is turned away")
            + (kept[0].Demands.Length > 0 ? " or a demand shown changes." : ".");
}
