using Mapr.Core.Markets;

namespace Mapr.Core.Matching;

/// <summary>The paper's demand situation: the latest demand of each buyer still in the auction.</summary>
internal sealed class DemandSituation(int buyerCount, int itemCount)
{
    // Each buyer's group as an index plus one, so that a million of them give the collector nothing to trace.
    private readonly (int Group, int Position)[] places = new (int, int)[buyerCount];
    private readonly List<DemandGroup?> groups = [null];
    private readonly Stack<int> freeIndexes = [];
    private readonly int[] untiedGroups = new int[itemCount + 1];
    private readonly Dictionary<int[], int> tiedGroups = new(new SequenceComparer<int>());
    private readonly List<DemandGroup>?[] groupsByItem = new List<DemandGroup>?[itemCount];
    private readonly List<DemandGroup> changes = [];

    // All false between calls.
    private bool[]? isInSet;

    public int BuyerCount => places.Length;

    /// <summary>Grows whenever a buyer leaves or a demand changes, except by <see cref="Strike"/>.</summary>
    public long Revision { get; private set; }

    public IEnumerable<DemandGroup> Groups => groups.OfType<DemandGroup>();

    /// <summary>The groups whose members or demand have changed since <see cref="ClearChanges"/>.</summary>
    public IReadOnlyList<DemandGroup> Changes => changes;

    /// <summary>Null for a buyer who has not reported or has left.</summary>
    public DemandGroup? GroupOf(int buyer) => groups[places[buyer].Group];

    /// <summary>A copy, so the caller may change demands while going through it.</summary>
    public DemandGroup[] GroupsDemanding(int item)
    {
        groupsByItem[item]?.RemoveAll(group => group.Members.Count == 0);
        return groupsByItem[item]?.ToArray() ?? [];
    }

    /// <summary>The members of the groups that demand an item and nothing outside a set, in no order.</summary>
    public int[] BuyersWithin(int item, int[] set)
    {
        isInSet ??= new bool[untiedGroups.Length];
        Mark(true);
        List<int> buyers = [];
        foreach (var group in GroupsDemanding(item))
        {
            // Sets lack late items more often than early ones.
            int place = group.Demand.Length - 1;
            while (place >= 0 && isInSet[group.Demand[place] - Item.Nothing])
            {
                place--;
            }

            if (place < 0)
            {
                buyers.AddRange(group.Members);
            }
        }

        Mark(false);
        return [.. buyers];

        void Mark(bool isIn)
        {
            foreach (int member in set)
            {
                isInSet[member - Item.Nothing] = isIn;
            }
        }
    }

    public void Set(int buyer, ReadOnlySpan<int> ascendingDemand) => Move(buyer, IndexOf(ascendingDemand));

    /// <summary>Gives every member of a group the same new demand.</summary>
    public void SetAll(DemandGroup group, ReadOnlySpan<int> ascendingDemand)
    {
        int index = IndexOf(ascendingDemand);
        while (groups[index] != group && group.Members.Count > 0)
        {
            Move(group.Members[^1], index);
        }
    }

    /// <summary>
    /// Takes a sold-out item from the demand of a group that has other choices, and returns those. The group stays
    /// filed under them, so a large tie costs little more than a copy.
    /// </summary>
    public int[] Strike(DemandGroup group, int item)
    {
        int place = Array.BinarySearch(group.Demand, item);
        int[] remaining = [.. group.Demand.AsSpan(..place), .. group.Demand.AsSpan(place + 1)];
        long revision = Revision;
        if (remaining.Length > 1 && tiedGroups.TryAdd(remaining, places[group.Members[0]].Group))
        {
            tiedGroups.Remove(group.Demand);
            group.Demand = remaining;
            NoteChange(group);
        }
        else
        {
            SetAll(group, remaining);
        }

        Revision = revision;
        return remaining;
    }

    /// <summary>The groups that demand an item which has sold out. The caller must take it from them all.</summary>
    public DemandGroup[] Close(int item)
    {
        var demanding = GroupsDemanding(item);
        groupsByItem[item] = null;
        return demanding;
    }

    public void Remove(int buyer)
    {
        var (index, position) = places[buyer];
        if (groups[index] is not { } group)
        {
            return;
        }

        int last = group.Members[^1];
        group.Members[position] = last;
        group.Members.RemoveAt(group.Members.Count - 1);
        places[last].Position = position;
        places[buyer] = default;
        NoteChange(group);
        if (group.Members.Count == 0)
        {
            Retire(index, group.Demand);
        }
    }

    /// <summary>Removes all of a group's members, and returns them.</summary>
    public int[] Dissolve(DemandGroup group)
    {
        int[] members = [.. group.Members];
        Retire(places[members[0]].Group, group.Demand);
        foreach (int buyer in members)
        {
            places[buyer] = default;
        }

        group.Members.Clear();
        NoteChange(group);
        return members;
    }

    public void ClearChanges()
    {
        changes.ForEach(group => group.Changed = false);
        changes.Clear();
    }

    private void Move(int buyer, int index)
    {
        if (places[buyer].Group != index)
        {
            Remove(buyer);
            var group = groups[index]!;
            places[buyer] = (index, group.Members.Count);
            group.Members.Add(buyer);
            NoteChange(group);
        }
    }

    private int IndexOf(ReadOnlySpan<int> demand)
    {
        if (demand.Length == 1)
        {
            ref int untied = ref untiedGroups[demand[0] - Item.Nothing];
            return untied != 0 ? untied : untied = Open(demand.ToArray());
        }

        if (!tiedGroups.GetAlternateLookup<ReadOnlySpan<int>>().TryGetValue(demand, out int index))
        {
            int[] key = demand.ToArray();
            tiedGroups[key] = index = Open(key);
        }

        return index;
    }

    private int Open(int[] demand)
    {
        var group = new DemandGroup(demand);
        foreach (int item in demand.AsSpan(group.NeedsItem ? 0 : 1))
        {
            var demanding = groupsByItem[item] ??= [];
            if (demanding.Count > 0 && demanding[^1].Members.Count == 0)
            {
                demanding.RemoveAt(demanding.Count - 1);
            }

            demanding.Add(group);
        }

        if (!freeIndexes.TryPop(out int index))
        {
            index = groups.Count;
            groups.Add(null);
        }

        groups[index] = group;
        return index;
    }

    private void Retire(int index, int[] demand)
    {
        groups[index] = null;
        freeIndexes.Push(index);
        if (demand.Length == 1)
        {
            untiedGroups[demand[0] - Item.Nothing] = 0;
        }
        else
        {
            tiedGroups.Remove(demand);
        }
    }

    private void NoteChange(DemandGroup group)
    {
        Revision++;
        if (!group.Changed)
        {
            group.Changed = true;
            changes.Add(group);
        }
    }
}
