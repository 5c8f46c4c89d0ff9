using Mapr.Core.Auction;
using Mapr.Core.Chance;

namespace Mapr.Core.Mechanisms.SealedBid;

/// <summary>
/// The draws of one sale. In a run they come from the seed, by the same rule as MAPR's lotteries. For an exact
/// expectation, Mapr repeats the sale once for every way that they can fall.
/// </summary>
public sealed class Lots
{
    private readonly Ledger ledger;
    private readonly ulong seed;
    private int drawsMade;

    internal Lots(Ledger ledger, ulong seed) => (this.ledger, this.seed) = (ledger, seed);

    /// <summary>Picks an index with a chance in proportion to its weight.</summary>
    /// <param name="weights">Whole numbers from 0. At least one must be above 0.</param>
    public int Draw(IReadOnlyList<int> weights)
    {
        int[] possible = [.. Enumerable.Range(0, weights.Count).Where(index => weights[index] != 0)];
        return possible is [] || weights.Any(weight => weight < 0)
            ? throw new ArgumentException("A draw needs weights of 0 or more, and one above 0.", nameof(weights))
            : InTurn(possible, index => weights[index]).First();
    }

    /// <summary>
    /// Puts buyers in a random order. Each comes next with a chance in proportion to her chances. A buyer is drawn only
    /// when she is read, so read the queue once and no further than you need.
    /// </summary>
    public IEnumerable<int> DrawQueue(IEnumerable<int> buyers) => InTurn([.. buyers], ledger.Catalogue.Rules.ChancesOf);

    /// <summary>The first of a queue of the buyers, or all of them with no draw if there are units for all.</summary>
    public IReadOnlyList<int> DrawWinners(IEnumerable<int> buyers, int units)
    {
        int[] entrants = [.. buyers];
        return entrants.Length <= units ? entrants : [.. DrawQueue(entrants).Take(units)];
    }

    private IEnumerable<int> InTurn(int[] entrants, Func<int, int> weightOf)
    {
        var urn = new Urn(entrants.Length, Array.ConvertAll(entrants, entrant => weightOf(entrant)));
        for (int left = entrants.Length; left > 0; left--)
        {
            ledger.InvolvedChance |= left > 1;
            int position = left == 1 ? urn.Find(0)
                : ledger.Draws?.Pick(urn, left) ?? urn.Find(Draws.Pick(seed, ++drawsMade, urn.Total));
            urn.Remove(position);
            yield return entrants[position];
        }
    }
}
