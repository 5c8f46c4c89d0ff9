using System.Runtime.InteropServices;
using Mapr.Core.Auction.LongSteps;
using Mapr.Core.Matching;

namespace Mapr.Core.Mechanisms.MaprAuction;

/// <summary>
/// Brings the demand situation up to date before a lottery, looking only at buyers whom the long steps since the last
/// one can have affected: those who moved, those whose ties were broken, and holders who have gained a tie.
/// </summary>
internal sealed class DemandTracker(DemandSituation demands, Shortlists shortlists, Seats seats, long[] prices)
{
    private readonly long[] rises = new long[prices.Length];
    private readonly List<int> risen = [];
    private readonly bool[] settled = new bool[demands.BuyerCount];
    private readonly List<int> unknown = [];
    private readonly List<int> demand = [];

    /// <summary>Buyers whose demand may not be the one on file. A buyer may be listed more than once.</summary>
    public List<int> ToRecheck { get; } = [];

    /// <summary>
    /// Takes a buyer's present demand. One with a tie is looked at again, as the next rise may break it.
    /// </summary>
    public void Note(int buyer, ReadOnlySpan<int> demanded)
    {
        if (demanded.Length == 1)
        {
            demands.Set(buyer, demanded);
        }
        else
        {
            ToRecheck.Add(buyer);
        }
    }

    public void NoteRise(int item, long rise)
    {
        if (rises[item] == 0 && rise > 0)
        {
            risen.Add(item);
        }

        rises[item] += rise;
    }

    /// <summary>Returns the buyers who must be asked; once they have answered, call it again.</summary>
    public List<int> Update()
    {
        ToRecheck.AddRange(unknown);
        unknown.Clear();
        if (risen.Count > 0)
        {
            BreakTies();
            risen.ForEach(RecheckHolders);
            risen.ForEach(item => rises[item] = 0);
            risen.Clear();
        }

        foreach (int buyer in ToRecheck)
        {
            if (!settled[buyer])
            {
                settled[buyer] = true;
                Settle(buyer);
            }
        }

        ToRecheck.ForEach(buyer => settled[buyer] = false);
        ToRecheck.Clear();
        return unknown;
    }

    private void Settle(int buyer)
    {
        if (shortlists.TryGetDemand(buyer, prices, demand, out _))
        {
            demands.Set(buyer, CollectionsMarshal.AsSpan(demand));
        }
        else
        {
            unknown.Add(buyer);
        }
    }

    private long RiseOf(int item) => item < 0 ? 0 : rises[item];

    /// <summary>Of the items a group was tied between, it keeps those that rose least.</summary>
    private void BreakTies()
    {
        foreach (
            var group in risen.SelectMany(demands.GroupsDemanding).Where(group => group.Demand.Length > 1).Distinct())
        {
            long least = group.Demand.Min(RiseOf);
            if (group.Members.Count > 0)
            {
                demands.SetAll(group, Array.FindAll(group.Demand, item => RiseOf(item) == least));
            }
        }
    }

    private void RecheckHolders(int item)
    {
        if (seats.FiledHoldersOf(item) is not { } filedHolders)
        {
            ToRecheck.AddRange(seats.HoldersOf(item));
            return;
        }

        foreach (var mover in filedHolders.Keenest)
        {
            long alternativePrice = mover.Alternative < 0 ? 0 : prices[mover.Alternative];
            if (mover.Premium == prices[item] - alternativePrice && RiseOf(mover.Alternative) < rises[item])
            {
                filedHolders.CollectTied(mover, ToRecheck);
            }
        }
    }
}
