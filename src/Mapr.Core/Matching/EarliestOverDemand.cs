namespace Mapr.Core.Matching;

/// <summary>
/// The over-demanded set of each lottery in turn. An item's units often go one after another on the same set, so it
/// works out ahead how many draws will leave the set as it is, and searches only after those.
/// </summary>
/// <param name="demands">Followed through its list of changes, which nobody else may clear.</param>
/// <param name="units">The units left at the start.</param>
internal sealed class EarliestOverDemand(DemandSituation demands, int[] units)
{
    /// <summary>With fewer buyers, compiling a <see cref="FewItemsSearch{TSet}"/> takes longer than it saves.</summary>
    public const int FewestBuyersForBits = 500;

    private readonly int[] unitsLeft = [.. units];
    private readonly IOverDemandSearch search = units.Length switch
    {
        _ when demands.BuyerCount < FewestBuyersForBits => new GeneralSearch(units),
        <= 64 => new FewItemsSearch<ulong>(units),
        <= 128 => new FewItemsSearch<UInt128>(units),
        _ => new GeneralSearch(units),
    };

    private int[] last = [];
    private (int Item, long Revision) lastDraw = (0, -1);

    // Units whose draws are known to leave the set as it is, in the order expected; and how many to try next time.
    private readonly Queue<(int Item, int Units)> foreseen = [];
    private int drawnOfFirst;
    private int foresight = 1;

    /// <summary>Whether the set last found is the one before, with the same buyers but for the winner.</summary>
    public bool IsRepeat { get; private set; }

    /// <summary>Call once the winner has left the situation.</summary>
    public void NoteDraw(int item)
    {
        RemoveUnits(item, 1);
        lastDraw = (item, demands.Revision);
    }

    /// <summary>The minimal over-demanded set, ascending; empty if there is none.</summary>
    public int[] Find()
    {
        bool onlyWinnerLeft = demands.Revision == lastDraw.Revision;
        int[] rest = unitsLeft.Length > 0 && unitsLeft[lastDraw.Item] == 0
            ? Array.FindAll(last, item => item != lastDraw.Item)
            : last;
        int[] found = onlyWinnerLeft && WasForeseen(lastDraw.Item) ? rest : Search(onlyWinnerLeft ? rest : []);
        IsRepeat = onlyWinnerLeft && (found == last || found.SequenceEqual(last));
        return last = found;
    }

    private bool WasForeseen(int drawn)
    {
        if (!foreseen.TryPeek(out var first) || first.Item != drawn)
        {
            return false;
        }

        if (++drawnOfFirst == first.Units)
        {
            foreseen.Dequeue();
            drawnOfFirst = 0;
        }

        return true;
    }

    /// <summary>
    /// A draw takes a unit and a buyer from its set, so the set stays over-demanded. It can be displaced only by a set
    /// of earlier items that becomes over-demanded. To look ahead, the search takes away the next few units but keeps
    /// their winners, which is the worst case. If the set is still the same, those draws need no search of their own.
    /// </summary>
    private int[] Search(int[] expected)
    {
        foreseen.Clear();
        drawnOfFirst = 0;
        int draws = Foresee(expected);
        int[] found = SearchWithoutForeseen();
        bool holds = found.SequenceEqual(expected);
        foresight = expected.Length == 0 ? foresight : holds ? (2 * draws) + 1 : draws / 4;
        if (holds || draws == 0)
        {
            return found;
        }

        foreseen.Clear();
        return SearchWithoutForeseen();
    }

    /// <summary>Draws go through a set in order. Its last unit is left out, since no set outlives that.</summary>
    private int Foresee(int[] expected)
    {
        int draws = 0;
        foreach (int item in expected.SkipWhile(item => item < lastDraw.Item).TakeWhile(_ => draws < foresight))
        {
            if (Math.Min(foresight - draws, unitsLeft[item] - (item == expected[^1] ? 1 : 0)) is > 0 and int count)
            {
                foreseen.Enqueue((item, count));
                draws += count;
            }
        }

        return draws;
    }

    private void RemoveUnits(int item, int count)
    {
        search.RemoveUnits(item, count);
        unitsLeft[item] -= count;
    }

    private int[] SearchWithoutForeseen()
    {
        FollowChanges();
        foreach (var (item, count) in foreseen)
        {
            RemoveUnits(item, count);
        }

        int[] found = search.Narrow();
        foreach (var (item, count) in foreseen)
        {
            RemoveUnits(item, -count);
        }

        return found;
    }

    private void FollowChanges()
    {
        foreach (var group in demands.Changes.Where(group => group.NeedsItem))
        {
            search.Follow(group);
        }

        demands.ClearChanges();
    }
}
