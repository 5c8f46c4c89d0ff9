using Mapr.Core.Auction;
using Mapr.Core.Chance;

namespace Mapr.Core.Analysis;

/// <summary>
/// Decides one auction's lotteries by tickets: each entrant has a random one, and the lowest wins. A ticket depends
/// only on the seed, the buyer and the unit, so one more entrant changes the winner only by winning.
/// </summary>
/// <remarks>
/// Dealing tickets for every unit would take the units times the entrants. So while one crowd draws for an item with
/// many units, the tickets of one deal win in turn. That is as fair as a new deal, because tickets are waiting times.
/// </remarks>
/// <param name="ledger">The auction.</param>
/// <param name="seed">The seed of the tickets.</param>
/// <param name="loser">A buyer who never wins, or a number that is no buyer's.</param>
internal sealed class TicketDraws(Ledger ledger, ulong seed, int loser)
{
    private const long TicketNumbers = 1L << 52;

    // Two auctions whose crowds change at different units get the same tickets again at each of these deals.
    private const int DealsForEachItem = 4;

    private readonly PriorityQueue<int, double> tickets = new();
    private Entrants? crowd;

    /// <summary>Deals new tickets if the next draw needs them, and says whether it did.</summary>
    public bool DealFor(Entrants entrants)
    {
        int item = entrants.Item, unitsOfOneDeal = Math.Max(1, ledger.Catalogue.Units[item] / DealsForEachItem);
        if (entrants.IsWhatIsLeftOf(crowd) && ledger.UnitsLeft[item] % unitsOfOneDeal != 0)
        {
            return false;
        }

        crowd = entrants;
        ulong unitSeed =
            (ulong)SeededRandom.Stream(seed, ((long)item << 32) + ledger.UnitsLeft[item]).Below(long.MaxValue);
        tickets.Clear();
        for (int index = 0; index < entrants.Count; index++)
        {
            if (entrants.BuyerAt(index) is var buyer && buyer != loser)
            {
                tickets.Enqueue(buyer, TicketOf(buyer, unitSeed));
            }
        }

        return true;
    }

    /// <summary>The place that wins the draw; null if the loser is the only entrant.</summary>
    public long? TakeWinningPlace() => tickets.TryDequeue(out int winner, out _) ? crowd!.PlaceOf(winner) : null;

    /// <summary>
    /// The waiting time of an exponential clock that runs at the rate of the buyer's chances. The lowest of several
    /// tickets belongs to each buyer in proportion to her chances.
    /// </summary>
    private double TicketOf(int buyer, ulong unitSeed) =>
        -Math.Log((SeededRandom.Stream(unitSeed, buyer).Below(TicketNumbers) + 1.0) / TicketNumbers)
        / ledger.Catalogue.Rules.ChancesOf(buyer);
}
