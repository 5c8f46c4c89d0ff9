using Mapr.Core.Equilibrium;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Core.Auction;

/// <summary>How an auction ended. Buyers and items are indexes in input order, and amounts are in ticks.</summary>
public sealed class Outcome
{
    private const int Never = int.MaxValue;
    private const int MostOnStack = 4096;

    private readonly Ledger ledger;
    private readonly int[] sold;

    // The number of the draw that took each item's last unit, and of the one that each winner left with.
    private readonly int[] soldOutAt;
    private readonly Dictionary<int, int> wonAt = [];

    internal Outcome(StrategyProfile profile, AuctionSettings settings, Settlement settlement)
    {
        Profile = profile;
        Settings = settings;
        (ledger, Questions, Inconsistencies, Log) = settlement;
        Queue = settlement.Queue;
        sold = new int[ledger.Prices.Length];
        soldOutAt = [.. Enumerable.Repeat(Never, sold.Length)];
        foreach (var (draw, lottery) in ledger.Lotteries.Index())
        {
            wonAt[lottery.Winner] = draw;
            soldOutAt[lottery.Item] = ledger.UnitsLeft[lottery.Item] == 0 ? draw : Never;
        }

        for (int buyer = 0; buyer < ledger.Allocation.Length; buyer++)
        {
            if (ledger.Allocation[buyer] is not Item.Nothing and int item)
            {
                sold[item]++;
                Welfare += Market.ValuesOf(buyer)[item] ?? 0;
                Revenue += ledger.Prices[item];
            }
        }
    }

    /// <summary>The market and strategies it was run with.</summary>
    public StrategyProfile Profile { get; private set; }

    /// <summary>The market, with the true values.</summary>
    public Market Market => Profile.Market;

    /// <summary>The mechanism, order and seed it was run with.</summary>
    public AuctionSettings Settings { get; }

    /// <summary>Each item's final price.</summary>
    public IReadOnlyList<long> Prices => ledger.Prices;

    /// <summary>Each buyer's item, or <see cref="Item.Nothing"/>.</summary>
    public IReadOnlyList<int> Allocation => ledger.Allocation;

    /// <summary>The units sold of each item.</summary>
    public IReadOnlyList<int> Sold => sold;

    /// <summary>The lotteries, in the order they were drawn.</summary>
    public IReadOnlyList<Lottery> Lotteries => ledger.Lotteries;

    /// <summary>The buyers whose reports fit no value function.</summary>
    public IReadOnlyList<Inconsistency> Inconsistencies { get; }

    /// <summary>The sum of the true values of the items received.</summary>
    public Int128 Welfare { get; }

    /// <summary>The sum of the prices paid.</summary>
    public Int128 Revenue { get; }

    /// <summary>
    /// The number of price announcements; a long step is one. A measure of work, which may change between releases.
    /// </summary>
    public int Rounds => ledger.Round + 1;

    /// <summary>The number of questions put to buyers. A measure of work, which may change between releases.</summary>
    public long Questions { get; }

    internal AuctionLog? Log { get; }

    internal IQueueRecord? Queue { get; }

    internal bool TookLongSteps => ledger.Rationing is null;

    /// <summary>False only when it is certain that every seed gives the same prices and allocation.</summary>
    internal bool InvolvedChance => ledger.InvolvedChance;

    internal StatedResult Stated =>
        new(Market, Profile.ActedValuesOf, Prices, Allocation, RationedOf, Lotteries, Queue?.Places);

    /// <summary>A buyer's profit at her true values. An item that is blank for her counts as worth 0.</summary>
    public long ProfitOf(int buyer) => Surplus(Market.ValuesOf(buyer), ledger.Allocation[buyer]);

    /// <summary>A buyer's place in the queue, from 1; null under a mechanism that has no queue.</summary>
    public int? PlaceOf(int buyer) => Queue?.Places[buyer];

    /// <summary>The items a buyer was refused because they went to others at their caps, ascending.</summary>
    /// <remarks>Under a sealed-bid mechanism they are the sold-out items that she would rather have.</remarks>
    public IReadOnlyList<int> RationedOf(int buyer)
    {
        if (Queue is not null)
        {
            return Queue.RationedOf(buyer, Profile.ActedValuesOf(buyer));
        }

        if (!Settings.Mechanism.HasRounds)
        {
            return SoldOutAndPreferred(buyer);
        }

        if (ledger.Rationing is { } notices)
        {
            return notices.GetValueOrDefault(buyer, []);
        }

        if (wonAt.Count == 0)
        {
            return [];
        }

        // Long steps send few notices. Round by round, she would have had one for each item that sold out while she
        // was in the auction, and that would leave her at least her profit.
        var values = Profile.ActedValuesOf(buyer);
        var cells = values.Cells;
        int won = ledger.Allocation[buyer];
        long profit = Surplus(values, won);
        int leftAt = won == Item.Nothing ? Never : wonAt.GetValueOrDefault(buyer, Never);
        var rationed = cells.Length <= MostOnStack ? stackalloc int[cells.Length] : new int[cells.Length];
        int count = 0;
        for (int cell = 0; cell < cells.Length; cell++)
        {
            int item = rationed[count] = values.ItemAt(cell);
            count += soldOutAt[item] < leftAt & cells[cell] - ledger.Prices[item] >= profit ? 1 : 0;
        }

        return rationed[..count].ToArray();
    }

    /// <summary>
    /// Where this is not an equilibrium for the values that buyers act on, or passes someone over against the rationing
    /// rules or the queue. Empty when all is well.
    /// </summary>
    public IEnumerable<Violation> Check() => Settings.Mechanism.Check(Stated);

    /// <summary>Where this is not an equilibrium for the true values. Empty when it is one.</summary>
    public IEnumerable<Violation> CheckTrueValues() =>
        Settings.Mechanism.CheckEquilibrium(Stated with { ValuesOf = Market.ValuesOf });

    /// <summary>The same outcome under a profile whose buyers would have given exactly the same answers.</summary>
    internal Outcome WithProfile(StrategyProfile equivalent)
    {
        var copy = (Outcome)MemberwiseClone();
        copy.Profile = equivalent;
        return copy;
    }

    /// <summary>Who kept a buyer out of an item. Null with no queue, or if the item would have served her.</summary>
    internal LastServed? KeptOutBy(int item, int buyer) => Queue?.KeptOutBy(item, buyer);

    // With no rounds nobody is sent a notice. A buyer counts as refused whatever sold out that she would rather have.
    private int[] SoldOutAndPreferred(int buyer)
    {
        var values = Profile.ActedValuesOf(buyer);
        long profit = Math.Max(0, Surplus(values, ledger.Allocation[buyer]));
        return
        [
            .. values.Entries
                .Where(entry => sold[entry.Item] > 0 && sold[entry.Item] == Market.Items[entry.Item].Units
                    && entry.Value - ledger.Prices[entry.Item] > profit)
                .Select(entry => entry.Item),
        ];
    }

    private long Surplus(Valuation values, int item) =>
        item == Item.Nothing ? 0 : (values[item] ?? 0) - ledger.Prices[item];
}
