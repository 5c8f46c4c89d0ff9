using Mapr.Core.Markets;
using Mapr.Core.Questions;

namespace Mapr.Core.Auction.RoundByRound;

/// <summary>
/// Decides whether one buyer's reports fit any value function. Demanding d at prices p says u(a) - u(d) is at most
/// p(a) - p(d) for every item a she may demand, and a tick less when she leaves a out. These difference constraints
/// have a solution unless they form a negative cycle, which Bellman-Ford finds. Only items she has demanded can be
/// on a cycle.
/// </summary>
internal sealed class ReportAudit
{
    private readonly List<Node> nodes = [];
    private bool caught;

    /// <summary>Returns the reports that conflict, the first time that some do.</summary>
    public IReadOnlyList<Report>? Add(Report report, PriceList prices, int[] rationed)
    {
        if (caught)
        {
            return null;
        }

        long[] strictPrices = [-1, .. prices.Pages.SelectMany(page => page).Select(price => price - 1)];
        Array.ForEach(rationed, item => strictPrices[Slot(item)] = PriceList.Unavailable);
        foreach (int item in report.Demand)
        {
            strictPrices[Slot(item)]++;
        }

        foreach (int item in report.Demand)
        {
            NodeOf(item, strictPrices.Length).Tighten(strictPrices, report);
        }

        var conflict = FindNegativeCycle();
        caught = conflict is not null;
        return conflict;
    }

    private static int Slot(int item) => item - Item.Nothing;

    private Node NodeOf(int item, int slots)
    {
        var node = nodes.Find(known => known.Slot == Slot(item));
        if (node is null)
        {
            nodes.Add(node = new Node(Slot(item), slots));
        }

        return node;
    }

    private Report[]? FindNegativeCycle()
    {
        // Values left by the last report are a warm start: a consistent report usually needs a single pass.
        Node? lowered = null;
        for (int pass = 0; pass <= nodes.Count; pass++)
        {
            lowered = null;
            foreach (var from in nodes)
            {
                foreach (var to in nodes)
                {
                    if (from.Bounds[to.Slot] is ({ } bound, not null) && from.Value + bound < to.Value)
                    {
                        (to.Value, to.LoweredBy, lowered) = (from.Value + bound, from, to);
                    }
                }
            }

            if (lowered is null)
            {
                return null;
            }
        }

        // Going back once for each node ends on the cycle, wherever it starts.
        var start = nodes.Aggregate(lowered!, (node, _) => node.LoweredBy!);
        List<Report> reports = [];
        for (var node = start; reports.Count == 0 || node != start; node = node.LoweredBy!)
        {
            reports.Add(node.LoweredBy!.Bounds[node.Slot].Source!);
        }

        return [.. reports.Distinct().OrderBy(report => report.Round)];
    }

    /// <summary>An item she has demanded, with the tightest bound on each other value above its own.</summary>
    private sealed class Node(int slot, int slots)
    {
        public int Slot { get; } = slot;

        public (long Bound, Report? Source)[] Bounds { get; } = new (long, Report?)[slots];

        public Int128 Value { get; set; }

        public Node? LoweredBy { get; set; }

        public void Tighten(long[] strictPrices, Report report)
        {
            for (int other = 0; other < Bounds.Length; other++)
            {
                long bound = strictPrices[other] - strictPrices[Slot];
                if (strictPrices[other] < PriceList.Unavailable - 1
                    && (Bounds[other].Source is null || bound < Bounds[other].Bound))
                {
                    Bounds[other] = (bound, report);
                }
            }
        }
    }
}
