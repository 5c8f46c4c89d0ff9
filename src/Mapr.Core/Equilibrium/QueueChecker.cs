using Mapr.Core.Markets;

namespace Mapr.Core.Equilibrium;

/// <summary>
/// Checks that no rationed buyer was passed over against a reserve, her priority or her place, sharing no logic with
/// the auction. An item's holders are dealt to its reserves in order and then to its open units, each taking those it
/// serves first. A rationed buyer must come after the last of every share.
/// </summary>
internal static class QueueChecker
{
    public static IEnumerable<Violation> Check(
        Market market,
        IReadOnlyList<int> allocation,
        Func<int, IReadOnlyList<int>> rationedOf,
        IReadOnlyList<int>? places)
    {
        if (places is null || !IsQueue(places, allocation.Count))
        {
            yield return new Violation(
                Violation.OrderOfService,
                null,
                Item.Nothing,
                $"Condition {Violation.OrderOfService}: the buyers do not each have a place of their own, from 1.");
            yield break;
        }

        var holders = Enumerable.Range(0, allocation.Count)
            .Where(buyer => allocation[buyer] != Item.Nothing)
            .ToLookup(buyer => allocation[buyer]);
        var reserves = market.Rules.Reserves.ToLookup(reserve => reserve.Item);
        var shares = new Shares?[market.Items.Count];
        for (int buyer = 0; buyer < allocation.Count; buyer++)
        {
            var rationed = rationedOf(buyer);
            for (int index = 0; index < rationed.Count; index++)
            {
                int item = rationed[index];
                var dealt = shares[item] ??= new(Deal(item));
                foreach (var (group, last, standing) in dealt.ToCompareWith(market.Groups?[buyer]))
                {
                    if (StandingOf(buyer, item, group).ReasonToPrecede(standing, group) is { } reason)
                    {
                        yield return Violation.PassedOver(market, buyer, item, last, reason);
                        break;
                    }
                }
            }
        }

        Standing StandingOf(int buyer, int item, string? group) => new(
            group is not null && market.Groups?[buyer] != group, market.Rules.PriorityOf(buyer, item), places[buyer]);

        List<Share> Deal(int item)
        {
            // Sorted once. A reserve takes its own group from the front, and then anyone else from the front.
            int[] sorted = [.. holders[item].OrderBy(holder => StandingOf(holder, item, null).Key)];
            var everyone = new Queue<int>(sorted);
            var members = sorted.Where(holder => market.Groups?[holder] is not null)
                .GroupBy(holder => market.Groups![holder]!).ToDictionary(set => set.Key, set => new Queue<int>(set));
            HashSet<int> taken = [];
            List<Share> dealt = [];
            var quotas = reserves[item].Select(reserve => ((string?)reserve.Group, reserve.Units));
            foreach (var (group, units) in quotas.Append((null, sorted.Length)))
            {
                var own = group is null ? null : members.GetValueOrDefault(group);
                int? last = null;
                for (int end = Math.Min(taken.Count + units, sorted.Length); taken.Count < end;)
                {
                    int next = own is { Count: > 0 } ? own.Dequeue() : everyone.Dequeue();
                    last = taken.Add(next) ? next : last;
                }

                dealt.AddRange(last is { } holder ? [new Share(group, holder, StandingOf(holder, item, group))] : []);
            }

            return dealt;
        }
    }

    private static bool IsQueue(IReadOnlyList<int> places, int buyers)
    {
        bool[] isTaken = new bool[buyers];
        foreach (int place in places.Where(place => place >= 1 && place <= buyers))
        {
            isTaken[place - 1] = true;
        }

        return places.Count == buyers && !isTaken.Contains(false);
    }

    /// <summary>
    /// The units of one reserve, or with no group the open ones, and the holder whom they serve last.
    /// </summary>
    private readonly record struct Share(string? Group, int Last, Standing Standing);

    /// <summary>
    /// An item's shares. There may be hundreds, but only a few can show that a buyer was passed over.
    /// </summary>
    private sealed class Shares(List<Share> all)
    {
        private readonly ILookup<string?, Share> byGroup = all.ToLookup(share => share.Group);
        private readonly Share[] weakestReserve =
            [.. all.Where(share => share.Group is not null).OrderByDescending(share => share.Standing.Key).Take(1)];

        private readonly Dictionary<string, Share[]> known = [];

        /// <summary>
        /// Her own group's, the open units, and the reserve with the weakest holder. If she comes after that holder,
        /// she comes after those of the other groups' reserves too.
        /// </summary>
        public Share[] ToCompareWith(string? group)
        {
            string key = group is not null && byGroup.Contains(group) ? group : "";
            return known.GetValueOrDefault(key)
                ?? (known[key] = [.. byGroup[key], .. weakestReserve, .. byGroup[null]]);
        }
    }

    private readonly record struct Standing(bool IsOutsider, int Priority, int Place)
    {
        public (bool, int, int) Key => (IsOutsider, Priority, Place);

        /// <summary>Why she should have been served before the other; null if she should not.</summary>
        public string? ReasonToPrecede(Standing other, string? group) =>
            IsOutsider != other.IsOutsider ? (IsOutsider ? null : $"the unit was kept for '{group}'")
            : Priority != other.Priority ? (Priority > other.Priority ? null : "she has the better priority")
            : Place < other.Place ? "she is earlier in the queue"
            : null;
    }
}
