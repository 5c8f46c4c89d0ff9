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
        var shares = new List<(string? Group, int Last, Standing Standing)>?[market.Items.Count];
        for (int buyer = 0; buyer < allocation.Count; buyer++)
        {
            var rationed = rationedOf(buyer);
            for (int index = 0; index < rationed.Count; index++)
            {
                int item = rationed[index];
                foreach (var (group, last, standing) in shares[item] ??= Deal(item))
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

        List<(string?, int, Standing)> Deal(int item)
        {
            List<(string?, int, Standing)> dealt = [];
            int[] left = [.. holders[item]];
            var quotas = reserves[item].Select(reserve => ((string?)reserve.Group, reserve.Units));
            foreach (var (group, units) in quotas.Append((null, left.Length)))
            {
                if (Math.Min(units, left.Length) is > 0 and int count)
                {
                    left = [.. left.OrderBy(holder => StandingOf(holder, item, group).Key)];
                    dealt.Add((group, left[count - 1], StandingOf(left[count - 1], item, group)));
                    left = left[count..];
                }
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
