using System.Runtime.CompilerServices;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Questions;

namespace Mapr.Core.Mechanisms.PriorityAuction;

/// <summary>
/// The items as the seller sells them: each reserve is a part that stands just before the rest of its item. Of m parts,
/// part a is worth m - a slivers more to everyone. That is taken off its prices here, so values stay in whole ticks.
/// </summary>
internal sealed class Parts
{
    private readonly List<(int Item, Reserve? Reserve)> parts = [];
    private readonly int[] firsts;

    // Groups as numbers, since comparing names would be most of the work. 0 is a group for which nothing is kept.
    private readonly int[] groupOfPart;
    private readonly int[] groupOfBuyer;

    public Parts(Catalogue catalogue, Func<Item, Item> offer)
    {
        Item[] items = [.. catalogue.Items.Select(offer)];
        List<int> units = [];
        firsts = new int[items.Length + 1];
        for (int item = 0; item < items.Length; item++)
        {
            int left = items[item].Units;
            var reserves = catalogue.ReservesOf(item).Select(reserve => (Reserve?)catalogue.Rules.Reserves[reserve]);
            foreach (var reserve in reserves.Append(null))
            {
                if (Math.Min(left, reserve?.Units ?? left) is > 0 and int count)
                {
                    parts.Add((item, reserve));
                    units.Add(count);
                    left -= count;
                }
            }

            firsts[item + 1] = parts.Count;
        }

        var numbers = catalogue.Rules.Reserves.Select(reserve => reserve.Group).Distinct().Index()
            .ToDictionary(group => group.Item, group => group.Index + 1);
        int NumberOf(string? group) => group is null ? 0 : numbers.GetValueOrDefault(group);
        groupOfPart = [.. parts.Select(part => NumberOf(part.Reserve?.Group))];
        groupOfBuyer = numbers.Count == 0 ? []
            : [.. catalogue.Buyers.Select((_, buyer) => NumberOf(catalogue.Groups?[buyer]))];
        Units = [.. units];
        Prices = NetOfSlivers(item => item.Floor);
        Caps = NetOfSlivers(item => item.Cap ?? PriceList.Unavailable);

        Int128[] NetOfSlivers(Func<Item, long> amount) =>
            [.. parts.Select((part, index) => Slivers.FromTicks(amount(items[part.Item])) - (parts.Count - index))];
    }

    public int Count => parts.Count;

    /// <summary>Never 0: a part without units is left out.</summary>
    public int[] Units { get; }

    /// <summary>They start at the floors. An item's parts round to one tick, and later ones cost no less.</summary>
    public Int128[] Prices { get; }

    public Int128[] Caps { get; }

    public int ItemOf(int part) => parts[part].Item;

    /// <summary>Null for the units that are open to all.</summary>
    public Reserve? ReserveOf(int part) => parts[part].Reserve;

    /// <summary>Whether the part is kept for a group that the buyer is not in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOutsider(int buyer, int part) => groupOfPart[part] != 0 && groupOfPart[part] != groupOfBuyer[buyer];

    /// <summary>An item's parts run from the first up to but not including the end.</summary>
    public (int First, int End) Of(int item) => (firsts[item], firsts[item + 1]);

    public bool AtCap(int part) => Prices[part] == Caps[part];

    /// <summary>What a part leaves a buyer to whom it is worth so many ticks.</summary>
    public Int128 Surplus(int part, long worth) => Slivers.FromTicks(worth) - Prices[part];
}
