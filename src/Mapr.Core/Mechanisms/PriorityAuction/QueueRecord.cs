using Mapr.Core.Auction;
using Mapr.Core.Markets;

namespace Mapr.Core.Mechanisms.PriorityAuction;

/// <summary>
/// Reads rationing from the final prices and cutoffs, so that the seller need not store it for a million buyers.
/// </summary>
/// <param name="parts">The parts at their final prices.</param>
/// <param name="admissions">The final holders at the caps.</param>
/// <param name="held">Each buyer's part, or <see cref="Item.Nothing"/>.</param>
internal sealed class QueueRecord(Parts parts, Admissions admissions, int[] held) : IQueueRecord
{
    private const int MostOnStack = 4096;

    public IReadOnlyList<int> Places => admissions.Places;

    public IReadOnlyList<int> RationedOf(int buyer, Valuation values)
    {
        if (admissions.Full.Count == 0)
        {
            return [];
        }

        int own = held[buyer];
        var profit = own == Item.Nothing ? 0 : parts.Surplus(own, values[parts.ItemOf(own)] ?? 0);
        var cells = values.Cells;
        var rationed = cells.Length <= MostOnStack ? stackalloc int[cells.Length] : new int[cells.Length];
        int count = 0;
        for (int cell = 0; cell < cells.Length; cell++)
        {
            // Only rationing keeps her from an item whose dearest part she prefers.
            var (first, end) = parts.Of(values.ItemAt(cell));
            if (first < end && cells[cell] != Valuation.Blank && parts.Surplus(end - 1, cells[cell]) > profit)
            {
                rationed[count++] = values.ItemAt(cell);
            }
        }

        return rationed[..count].ToArray();
    }

    public bool RationedBy(int round, int buyer, int item) =>
        PartsOf(item).All(part => admissions.TurnedAwayBy(round, buyer, part));

    public LastServed? KeptOutBy(int item, int buyer)
    {
        if (!admissions.Rations(buyer, item) || PartsOf(item).Contains(held[buyer]))
        {
            return null;
        }

        int closest = PartsOf(item).MaxBy(part => (
            parts.IsOutsider(buyer, part) == parts.IsOutsider(admissions.LastHolderOf(part), part),
            admissions.OpenRankOf(admissions.LastHolderOf(part), item)));
        int holder = admissions.LastHolderOf(closest);
        return new LastServed(holder, parts.IsOutsider(holder, closest) ? null : parts.ReserveOf(closest));
    }

    private IEnumerable<int> PartsOf(int item)
    {
        var (first, end) = parts.Of(item);
        return Enumerable.Range(first, end - first);
    }
}
