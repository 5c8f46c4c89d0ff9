namespace Mapr.Core.Matching;

/// <summary>
/// A matching that serves claims in order of rank and stops at the first rank that cannot be served in full. It is kept
/// from round to round, so a change costs only the paths that repair it.
/// </summary>
internal sealed class RankedMatching
{
    private readonly UnitMatching matching;
    private readonly PriorityQueue<Claim, int> waiting = new();
    private readonly List<Claim> served = [];

    public RankedMatching(int[] units) => matching = new UnitMatching(units) { Displaced = Enqueue };

    /// <summary>Adds a claim, changes its size, or with 0 buyers withdraws it.</summary>
    public void Resize(Claim claim, int buyers)
    {
        matching.Resize(claim, buyers);
        Enqueue(claim);
    }

    public void RemoveUnits(int item, int count) => matching.RemoveUnits(item, count);

    /// <summary>The alternating closure of the first rank left unmatched; empty when every claim is matched.</summary>
    public List<int> FirstClosure()
    {
        while (waiting.TryPeek(out _, out int rank))
        {
            served.Clear();
            while (waiting.TryPeek(out var claim, out int next) && next == rank)
            {
                waiting.Dequeue().IsWaiting = false;
                served.Add(claim);
            }

            if (matching.Maximize(served, rank) is { Count: > 0 } closure)
            {
                served.RemoveAll(claim => claim.Unmatched == 0);
                served.ForEach(Enqueue);
                return closure;
            }
        }

        return [];
    }

    /// <summary>The claims, up to that rank, that demand only items of the closure just found.</summary>
    public List<Claim> ClaimsWithin(List<int> closure)
    {
        // A claim with several holdings is listed for its first.
        var within = served.FindAll(claim => claim.Matched == 0);
        foreach (var held in closure.SelectMany(matching.HoldingsOf))
        {
            if (held.Position.InClaim == 0)
            {
                within.Add(held.Claim);
            }
        }

        return within;
    }

    private void Enqueue(Claim claim)
    {
        if (claim.Unmatched > 0 && !claim.IsWaiting)
        {
            claim.IsWaiting = true;
            waiting.Enqueue(claim, claim.Rank);
        }
    }
}
