using Mapr.Core.Chance;
using Mapr.Core.Markets;
using Mapr.Core.Questions;

namespace Mapr.Core.Auction;

/// <summary>
/// Where an auction stands at the start of a round: the paper's t, p, M and R. A seller can go on from any ledger,
/// which is how the lottery tree is explored.
/// </summary>
internal sealed class Ledger
{
    /// <summary>Step 1.</summary>
    public Ledger(Catalogue catalogue)
    {
        Catalogue = catalogue;
        Prices = [.. catalogue.Floors];
        Caps = catalogue.Caps;
        UnitsLeft = [.. catalogue.Units];
        ReservesLeft =
            catalogue.Rules.Reserves.Count == 0 ? [] : [.. catalogue.Rules.Reserves.Select(kept => kept.Units)];
        Allocation = new int[catalogue.Buyers.Count];
        Array.Fill(Allocation, Item.Nothing);
    }

    public Ledger(Ledger original)
    {
        Catalogue = original.Catalogue;
        Caps = original.Caps;
        Round = original.Round;
        Prices = [.. original.Prices];
        UnitsLeft = [.. original.UnitsLeft];
        ReservesLeft = [.. original.ReservesLeft];
        InitialPermutation = original.InitialPermutation;
        InvolvedChance = original.InvolvedChance;
        Allocation = [.. original.Allocation];
        Lotteries = [.. original.Lotteries];
        Rationing = original.Rationing is null ? null : new(original.Rationing);
        Histories = original.Histories?.Copy();
    }

    public Catalogue Catalogue { get; }

    /// <summary>Counted from 0.</summary>
    public int Round { get; set; }

    public long[] Prices { get; }

    /// <summary>An item with no cap has one here that no price reaches.</summary>
    public long[] Caps { get; }

    /// <summary>Units that no lottery has given away.</summary>
    public int[] UnitsLeft { get; }

    /// <summary>The same for each reserve of the rules.</summary>
    public int[] ReservesLeft { get; }

    /// <summary>
    /// What is drawn before the auction, first to last: the buyers of a queue, or the items in random lottery order.
    /// A seller who needs it and finds it null draws it from the seed.
    /// </summary>
    public int[]? InitialPermutation { get; set; }

    /// <summary>How a mechanism's own draws are to fall; null when they come from the seed.</summary>
    public DrawPath? Draws { get; init; }

    /// <summary>Whether a draw or a shuffle has decided anything. If not, every seed gives this outcome.</summary>
    public bool InvolvedChance { get; set; }

    /// <summary>Each buyer's item: the lottery winners' until step 9, and then everyone's.</summary>
    public int[] Allocation { get; }

    public List<Lottery> Lotteries { get; } = [];

    /// <summary>
    /// The items each buyer has been refused, ascending. Null in long steps, which keep no such list.
    /// </summary>
    public Dictionary<int, int[]>? Rationing { get; set; }

    /// <summary>The engine keeps these. Null when every buyer follows a value function.</summary>
    public ReportHistories? Histories { get; set; }

    /// <summary>A copy of the prices, with items that have no units left unavailable.</summary>
    public long[] PricesOnOffer()
    {
        long[] onOffer = new long[Prices.Length];
        for (int item = 0; item < onOffer.Length; item++)
        {
            onOffer[item] = UnitsLeft[item] > 0 ? Prices[item] : PriceList.Unavailable;
        }

        return onOffer;
    }

    public bool AtCap(int item) => Prices[item] == Caps[item];

    public bool HasLeft(int buyer) => Allocation[buyer] != Item.Nothing;

    /// <summary>The end of step 8.</summary>
    public void Record(Lottery lottery)
    {
        Lotteries.Add(lottery);
        Allocation[lottery.Winner] = lottery.Item;
        UnitsLeft[lottery.Item]--;
        Round++;
        InvolvedChance |= lottery.Entrants > 1;
        if (ReserveFilledBy(lottery) is { } reserve)
        {
            ReservesLeft[reserve]--;
        }
    }

    /// <summary>
    /// The reserve that a winner counts towards under either rule: her group's first with a unit left.
    /// </summary>
    private int? ReserveFilledBy(Lottery lottery)
    {
        foreach (int reserve in Catalogue.ReservesOf(lottery.Item))
        {
            if (ReservesLeft[reserve] > 0 && Catalogue.IsKeptFor(reserve, lottery.Winner))
            {
                return reserve;
            }
        }

        return null;
    }
}
