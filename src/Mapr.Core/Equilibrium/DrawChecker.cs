using Mapr.Core.Markets;

namespace Mapr.Core.Equilibrium;

/// <summary>
/// Checks that no lottery passed a buyer over against a reserve or her priority, sharing no logic with the auction.
/// A result does not say who entered a draw, so each winner is compared with those who certainly did. A buyer
/// certainly did if she was still in the auction, and preferred the item at its cap to every other choice even at that
/// choice's lowest possible price.
/// </summary>
internal sealed class DrawChecker
{
    private const int Never = int.MaxValue;

    private readonly Market market;
    private readonly IReadOnlyList<(int Item, int Winner)> draws;

    // Counted in draws: the first at which an item is known to be at its cap, and the first at which it is gone.
    private readonly int[] cappedFrom;
    private readonly int[] goneFrom;

    private DrawChecker(Market market, IReadOnlyList<(int Item, int Winner)> draws)
    {
        (this.market, this.draws) = (market, draws);
        cappedFrom = [.. market.Items.Select(_ => Never)];
        goneFrom = [.. cappedFrom];
        int[] drawn = new int[goneFrom.Length];
        foreach (var (draw, (item, _)) in draws.Index())
        {
            cappedFrom[item] = Math.Min(cappedFrom[item], draw);
            if (++drawn[item] == market.Items[item].Units)
            {
                goneFrom[item] = draw + 1;
            }
        }
    }

    public static IEnumerable<Violation> Check(
        Market market, Func<int, Valuation> valuesOf, IReadOnlyList<(int Item, int Winner)> draws) =>
        market.Rules.FavoursAnyone && draws.Count > 0 ? new DrawChecker(market, draws).Check(valuesOf) : [];

    private IEnumerable<Violation> Check(Func<int, Valuation> valuesOf)
    {
        var arrivals = Enumerable.Range(0, market.Buyers.Count)
            .SelectMany(buyer => CertainEntries(valuesOf(buyer)).Select(entry => (entry.From, entry.Item, buyer)))
            .ToLookup(entry => entry.From, entry => (entry.Item, entry.buyer));
        var reserves = market.Rules.Reserves.Select(reserve => new Quota(reserve)).ToLookup(quota => quota.Item);
        Dictionary<(int Item, string? Group), PriorityQueue<int, int>> waiting = [];
        HashSet<int> winners = [];
        int[] unitsLeft = [.. market.Items.Select(item => item.Units)];
        bool areMinimums = market.Rules.ReserveRule == ReserveRule.Minimum;
        foreach (var (draw, (item, winner)) in draws.Index())
        {
            foreach (var (wanted, buyer) in arrivals[draw])
            {
                Waiting(wanted, null).Enqueue(buyer, market.Rules.PriorityOf(buyer, wanted));
                if (market.Groups?[buyer] is { } own && reserves[wanted].Any(quota => quota.Group == own))
                {
                    Waiting(wanted, own).Enqueue(buyer, market.Rules.PriorityOf(buyer, wanted));
                }
            }

            winners.Add(winner);
            var open = reserves[item].Where(quota => quota.Left > 0).ToList();
            var used = open.Find(quota => quota.Group == market.Groups?[winner]);

            // The reserves that came before the winner's, and the groups that she was drawn among. Null is everyone.
            bool isOpen = areMinimums && unitsLeft[item] > open.Sum(quota => quota.Left);
            var before = isOpen || (areMinimums && used is not null) ? [] : open.TakeWhile(quota => quota != used);
            string?[] among = isOpen || used is null ? [null]
                : areMinimums ? [.. open.Select(quota => quota.Group)]
                : [used.Group];
            if (before.FirstOrDefault(quota => Best(item, quota.Group) is not null) is { } skipped)
            {
                yield return Fail(Best(item, skipped.Group)!.Value, $"a unit was still kept for '{skipped.Group}'");
            }
            else if (among.Select(group => Best(item, group)).FirstOrDefault(OutranksWinner) is { } rival)
            {
                yield return Fail(rival, "she has the better priority");
            }

            used?.Left -= 1;
            unitsLeft[item]--;

            bool OutranksWinner(int? buyer) =>
                buyer is { } other && market.Rules.PriorityOf(other, item) < market.Rules.PriorityOf(winner, item);

            Violation Fail(int buyer, string reason) =>
                Violation.PassedOver(market, buyer, item, winner, $"{reason} in draw {draw + 1}");
        }

        PriorityQueue<int, int> Waiting(int item, string? group) =>
            waiting.TryGetValue((item, group), out var queue) ? queue : waiting[(item, group)] = new();

        int? Best(int item, string? group)
        {
            var queue = Waiting(item, group);
            while (queue.Count > 0 && winners.Contains(queue.Peek()))
            {
                queue.Dequeue();
            }

            return queue.Count > 0 ? queue.Peek() : null;
        }
    }

    /// <summary>Each item that she demands alone from some draw until it is gone, unless she has won by then.</summary>
    private IEnumerable<(int From, int Item)> CertainEntries(Valuation values)
    {
        // The most that each item can leave her, and until which draw: at its floor, and then at its cap.
        List<(long Surplus, int Until, int Item)> hopes = [(0, Never, Item.Nothing)];
        foreach (var (item, value) in values.Entries.Where(entry => market.Items[entry.Item].Units > 0))
        {
            hopes.Add((value - market.Items[item].Floor, cappedFrom[item], Item.Nothing));
            if (cappedFrom[item] != Never && market.Items[item].Cap is { } cap)
            {
                hopes.Add((value - cap, goneFrom[item], item));
            }
        }

        hopes.Sort((left, right) => (right.Surplus, left.Until).CompareTo((left.Surplus, right.Until)));
        for (int rank = 0, from = 0; from != Never; from = Math.Max(from, hopes[rank++].Until))
        {
            var (surplus, until, item) = hopes[rank];
            if (item != Item.Nothing && surplus > 0 && from < until && hopes[rank + 1].Surplus < surplus)
            {
                yield return (from, item);
            }
        }
    }

    private sealed class Quota(Reserve reserve)
    {
        public int Item => reserve.Item;

        public string Group => reserve.Group;

        public int Left { get; set; } = reserve.Units;
    }
}
