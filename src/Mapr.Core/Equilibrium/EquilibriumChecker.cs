using Mapr.Core.Markets;

namespace Mapr.Core.Equilibrium;

/// <summary>
/// Checks the five conditions of a constrained Walrasian equilibrium straight from their definition. It shares no
/// logic with the auction, so that a mistake there cannot hide itself here.
/// </summary>
public sealed class EquilibriumChecker
{
    private const int FewestToShare = 1 << 16;

    private readonly Market market;
    private readonly Item[] items;
    private readonly long[] prices;
    private readonly int[] sold;
    private readonly bool[] isRationed;
    private readonly List<Violation> found = [];

    private EquilibriumChecker(Market market, IReadOnlyList<long> prices, IReadOnlyList<int> allocation)
    {
        this.market = market;
        items = [.. market.Items];
        this.prices = [.. prices];
        sold = new int[market.Items.Count];
        isRationed = new bool[market.Items.Count];
        foreach (int item in allocation.Where(item => item != Item.Nothing))
        {
            sold[item]++;
        }
    }

    /// <summary>Lists what fails, item by item and then buyer by buyer. Amounts are in ticks.</summary>
    /// <param name="market">The items with their bands and units.</param>
    /// <param name="valuesOf">The values to check each buyer against.</param>
    /// <param name="prices">Each item's price.</param>
    /// <param name="allocation">Each buyer's item, or <see cref="Item.Nothing"/>.</param>
    /// <param name="rationedOf">The items that each buyer may not demand.</param>
    public static IEnumerable<Violation> Check(
        Market market,
        Func<int, Valuation> valuesOf,
        IReadOnlyList<long> prices,
        IReadOnlyList<int> allocation,
        Func<int, IReadOnlyList<int>> rationedOf)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(prices.Count, market.Items.Count);
        ArgumentOutOfRangeException.ThrowIfNotEqual(allocation.Count, market.Buyers.Count);
        var checker = new EquilibriumChecker(market, prices, allocation);
        for (int next = -market.Items.Count; next < allocation.Count; next++)
        {
            if (next < 0)
            {
                checker.CheckItem(next + market.Items.Count);
            }
            else
            {
                checker.CheckBuyer(next, valuesOf(next), allocation[next], rationedOf(next));
            }

            foreach (var violation in checker.found)
            {
                yield return violation;
            }

            checker.found.Clear();
        }
    }

    /// <summary>
    /// Checks a large market on all cores, and says only whether it passed. A small market gives false without a check,
    /// because listing its violations is just as quick.
    /// </summary>
    internal static bool PassesAtOnce(
        Market market,
        Func<int, Valuation> valuesOf,
        IReadOnlyList<long> prices,
        IReadOnlyList<int> allocation,
        Func<int, IReadOnlyList<int>> rationedOf)
    {
        int buyers = market.Buyers.Count, shares = Environment.ProcessorCount;
        if (buyers < FewestToShare || allocation.Count != buyers || prices.Count != market.Items.Count)
        {
            return false;
        }

        return Parallel.For(0, shares, (share, loop) =>
        {
            if (!Passes(share))
            {
                loop.Stop();
            }
        }).IsCompleted;

        bool Passes(int share)
        {
            var checker = new EquilibriumChecker(market, prices, allocation);
            for (int item = share; item < market.Items.Count; item += shares)
            {
                checker.CheckItem(item);
            }

            int end = (int)((share + 1L) * buyers / shares);
            for (int buyer = (int)((long)share * buyers / shares); buyer < end && checker.found.Count == 0; buyer++)
            {
                checker.CheckBuyer(buyer, valuesOf(buyer), allocation[buyer], rationedOf(buyer));
            }

            return checker.found.Count == 0;
        }
    }

    private void CheckItem(int item)
    {
        var (_, floor, cap, units) = items[item];
        if (prices[item] < floor || prices[item] > cap)
        {
            string bound =
                prices[item] < floor ? $"below its floor {Amount(floor)}" : $"above its cap {Amount(cap ?? 0)}";
            Fail(1, null, item, $"{Name(item)} costs {Amount(prices[item])}, {bound}");
        }

        if (sold[item] > units)
        {
            Fail(2, null, item, $"{Name(item)} went to {sold[item]} buyers but has {units} unit(s)");
        }

        if (prices[item] > floor && (sold[item] < units || units == 0))
        {
            Fail(3, null, item, $"{Name(item)} is above its floor {Amount(floor)} but is not sold out");
        }
    }

    private void CheckBuyer(int buyer, Valuation values, int received, IReadOnlyList<int> rationed)
    {
        for (int index = 0; index < rationed.Count; index++)
        {
            isRationed[rationed[index]] = true;
        }

        (int Item, long Surplus) best = (Item.Nothing, 0);
        var cells = values.Cells;
        for (int cell = 0; cell < cells.Length; cell++)
        {
            int item = values.ItemAt(cell);
            if (cells[cell] - prices[item] > best.Surplus && !isRationed[item] && items[item].Units > 0)
            {
                best = (item, cells[cell] - prices[item]);
            }
        }

        if (received != Item.Nothing && isRationed[received])
        {
            Fail(2, buyer, received, $"gets {Name(received)}, on which she is rationed");
        }
        else if (Surplus(values, received) != best.Surplus)
        {
            Fail(2, buyer, received, $"gets {Name(received)} but would rather take {Name(best.Item)}");
        }

        for (int index = 0; index < rationed.Count; index++)
        {
            int item = rationed[index];
            isRationed[item] = false;
            var (_, _, cap, units) = items[item];
            if (prices[item] != cap || sold[item] < units || units == 0)
            {
                string fault = sold[item] < units || units == 0 ? "is not sold out at its cap" : "is not at its cap";
                Fail(4, buyer, item, $"is rationed on {Name(item)}, which {fault}");
            }

            if (!(Surplus(values, item) >= best.Surplus))
            {
                Fail(5, buyer, item, $"is rationed on {Name(item)}, which she would not demand anyway");
            }
        }
    }

    private long? Surplus(Valuation values, int item) => item == Item.Nothing ? 0 : values[item] - prices[item];

    private string Name(int item) => item == Item.Nothing ? "nothing" : $"item '{items[item].Name}'";

    private string Amount(long ticks) => market.Tick.FormatInFull(ticks);

    private void Fail(int condition, int? buyer, int item, string how) =>
        found.Add(
            new Violation(
                condition,
                buyer,
                item,
                $"Condition {condition}: {(buyer is { } who ? $"buyer '{market.Buyers[who]}' " : "")}{how}."));
}
