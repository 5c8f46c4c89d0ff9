using System.Globalization;
using System.Text.Json;
using Fractions;
using Mapr.Core.Auction;
using Mapr.Core.Equilibrium;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;
using Mapr.Files.Output;
using Mapr.Files.Results;

namespace Mapr.Experiments.Auctions;

/// <summary>
/// Finds what is wrong with a saved result: its names, the conditions, its sums, and its draws or queue.
/// </summary>
internal sealed class ResultAudit(SavedResult saved, StrategyProfile profile, AuctionSettings settings)
{
    private readonly Market market = profile.Market;
    private readonly long[] prices = new long[profile.Market.Items.Count];
    private readonly int[] allocation = new int[profile.Market.Buyers.Count];
    private readonly int[][] rationed = new int[profile.Market.Buyers.Count][];

    private readonly int[] places = new int[profile.Market.Buyers.Count];

    /// <summary>Known once <see cref="Faults"/> has found the names in order.</summary>
    public bool IsTrueEquilibrium { get; private set; }

    /// <summary>The first condition that fails for the values acted on. It is known at the same time.</summary>
    public Violation? Violation { get; private set; }

    public IEnumerable<string> Faults(CancellationToken cancellation)
    {
        string[] mismatches = [.. NameFaults()];
        if (mismatches.Length > 0)
        {
            return mismatches;
        }

        foreach (var row in saved.Items)
        {
            prices[IndexOf(row.Item)] = market.Tick.ToTicks(row.Price);
        }

        foreach (var row in saved.Buyers)
        {
            int buyer = market.FindBuyer(row.Buyer)!.Value;
            (allocation[buyer], rationed[buyer]) = (IndexOf(row.Item), [.. row.Rationed.Select(IndexOf).Order()]);
            places[buyer] = row.Place ?? 0;
        }

        var replay = DirectEngine.Run(profile, settings, cancellation);

        // The checker trusts the draws that it is given, so it gets the replay's, which the result's must equal.
        var stated = replay.Stated with
        {
            Prices = prices,
            Allocation = allocation,
            RationedOf = buyer => rationed[buyer],
            Places = settings.Mechanism.DrawsQueue ? places : null,
        };
        var violations = settings.Mechanism.Check(stated);
        Violation = violations.FirstOrDefault();
        return (settings.Mechanism.PromisesEquilibrium && Violation is not null ? violations : [])
            .Select(violation => violation.Description)
            .Concat(ClaimFaults(stated))
            .Concat(SumFaults())
            .Concat(ReplayFaults(replay))
            .Concat(settings.Mechanism.PromisesEquilibrium ? [] : AllocationFaults(replay));
    }

    private static IEnumerable<string> Compare(string kind, IEnumerable<string> known, IEnumerable<string> listed) =>
        listed.Except(known).Select(name => $"The result lists {kind} '{name}', which the market does not have.")
            .Concat(known.Except(listed).Select(name => $"The result leaves out {kind} '{name}'."))
            .Concat(
                listed
                    .CountBy(name => name)
                    .Where(count => count.Value > 1)
                    .Select(count => $"The result lists {kind} '{count.Key}' twice."));

    private IEnumerable<string> NameFaults() =>
        Compare("item", market.Items.Select(item => item.Name), saved.Items.Select(row => row.Item))
            .Concat(Compare("buyer", market.Buyers, saved.Buyers.Select(row => row.Buyer)))
            .Concat(
                saved.Buyers.SelectMany(row =>
                    row.Rationed.Append(row.Item)
                        .OfType<string>()
                        .Where(item => market.FindItem(item) is null)
                        .Select(item =>
                            $"Buyer '{row.Buyer}' is listed with item '{item}', which the market does not have.")))
            .Concat(
                saved
                    .Items.Where(row =>
                        row.Price % market.Tick.Size != 0 || Math.Abs(row.Price) > Limits.Ticks * market.Tick.Size)
                    .Select(row =>
                        $"Condition 1: item '{row.Item}' costs {row.Price}, which is not a price in ticks of "
                            + $"{market.Tick.Size}."));

    private IEnumerable<string> ClaimFaults(StatedResult stated)
    {
        var violation = settings.Mechanism.CheckEquilibrium(stated with { ValuesOf = market.ValuesOf })
            .FirstOrDefault();
        IsTrueEquilibrium = violation is null;
        if (saved.IsEquilibrium == false && Violation is null)
        {
            yield return "The result gives `equilibrium` as false, but the conditions hold.";
        }

        // Under a mechanism that promises an equilibrium, each violation has been listed as a fault already.
        if (saved.IsEquilibrium == true && Violation is not null && !settings.Mechanism.PromisesEquilibrium)
        {
            yield return $"The result gives `equilibrium` as true, but it is not one. {Violation.Description}";
        }

        if (saved.IsTrueEquilibrium == !IsTrueEquilibrium)
        {
            yield return violation is null
                ? "The result gives `trueEquilibrium` as false, but the conditions hold for the true values."
                : "The result gives `trueEquilibrium` as true, but it fails for the true values. "
                    + violation.Description;
        }
    }

    private IEnumerable<string> SumFaults()
    {
        int[] sold = new int[prices.Length];
        (Int128 welfare, Int128 revenue) = (0, 0);
        foreach (var row in saved.Buyers)
        {
            int item = IndexOf(row.Item);
            (long value, long price) = (market.ValuesOf(market.FindBuyer(row.Buyer)!.Value)[item] ?? 0, 0);
            if (item != Item.Nothing)
            {
                (price, sold[item]) = (prices[item], sold[item] + 1);
            }

            (welfare, revenue) = (welfare + value, revenue + price);
            if (row.Profit is { } profit && profit != market.Tick.ToAmount(value - price))
            {
                yield return $"Buyer '{row.Buyer}' is given a profit of {profit}, but her item leaves her "
                    + $"{market.Tick.FormatInFull(value - price)}.";
            }
        }

        foreach (var row in saved.Items.Where(row => row.Sold is { } count && count != sold[IndexOf(row.Item)]))
        {
            yield return $"Item '{row.Item}' is said to have sold {row.Sold}, but went to "
                + $"{InWords.Count(sold[IndexOf(row.Item)], "buyer")}.";
        }

        foreach (var (name, stated, actual) in new[]
            {
                ("welfare", saved.Welfare, welfare),
                ("revenue", saved.Revenue, revenue),
            })
        {
            if (stated is { } total && !Equal(total, actual))
            {
                yield return $"The {name} is given as {total}, but adds up to {market.Tick.FormatInFull(actual)}.";
            }
        }
    }

    private bool Equal(JsonElement stated, Int128 ticks) => stated.GetRawText() == market.Tick.Format(ticks)
        || (stated.ValueKind == JsonValueKind.Number && stated.TryGetDecimal(out decimal amount)
            && Fraction.FromDecimal(amount).CompareTo(market.Tick.ToAmount(new Fraction(ticks))) == 0);

    // Indifferent buyers may fairly be allocated in more than one way, so only what is unique is compared.
    private IEnumerable<string> ReplayFaults(Outcome replay)
    {
        string seed = saved.Seed.ToString(CultureInfo.InvariantCulture);
        if (replay.Lotteries.Count != saved.Lotteries.Count)
        {
            yield return $"The result has {InWords.Count(saved.Lotteries.Count, "draw")}, but seed {seed} gives "
                + $"{replay.Lotteries.Count}.";
        }

        foreach (var (index, (stated, drawn)) in saved.Lotteries.Zip(replay.Lotteries).Index())
        {
            var actual = new SavedResult.LotteryRow(
                market.Items[drawn.Item].Name,
                drawn.Entrants,
                market.Buyers[drawn.Winner]);
            if (stated != actual)
            {
                yield return $"Draw {index + 1} is recorded as giving '{stated.Item}' to '{stated.Winner}' among "
                    + $"{stated.Entrants}, "
                    + $"but seed {seed} gives '{actual.Item}' to '{actual.Winner}' among {actual.Entrants}.";
            }
            else if (allocation[drawn.Winner] != drawn.Item)
            {
                yield return $"Buyer '{actual.Winner}' won '{actual.Item}' in draw {index + 1}, but does not get it.";
            }
        }

        foreach (var (buyer, place) in places.Index().Where(entry => entry.Item != (replay.PlaceOf(entry.Index) ?? 0)))
        {
            yield return $"Buyer '{market.Buyers[buyer]}' is given {(place == 0 ? "no place" : $"place {place}")} in "
                + "the queue, but "
                + (replay.PlaceOf(buyer) is { } drawn ? $"seed {seed} gives {drawn}."
                    : $"{settings.Mechanism} has none.");
        }

        foreach (int item in Enumerable.Range(0, prices.Length).Where(item => prices[item] != replay.Prices[item]))
        {
            yield return $"Item '{market.Items[item].Name}' costs {market.Tick.FormatInFull(prices[item])}, "
                + $"but replaying seed {seed} gives {market.Tick.FormatInFull(replay.Prices[item])}.";
        }

        foreach (int buyer in Enumerable
                .Range(0, rationed.Length)
                .Where(buyer => !rationed[buyer].SequenceEqual(replay.RationedOf(buyer))))
        {
            yield return $"Buyer '{market.Buyers[buyer]}' is rationed on {market.SetOf(rationed[buyer])}, "
                + $"but replaying seed {seed} gives {market.SetOf(replay.RationedOf(buyer))}.";
        }
    }

    // Where no conditions have to hold, only the replay can vouch for who got what.
    private IEnumerable<string> AllocationFaults(Outcome replay) => Enumerable.Range(0, allocation.Length)
        .Where(buyer => allocation[buyer] != replay.Allocation[buyer])
        .Select(buyer => $"Buyer '{market.Buyers[buyer]}' gets {market.NameOf(allocation[buyer]) ?? "nothing"}, but "
            + $"replaying seed {saved.Seed} gives her {market.NameOf(replay.Allocation[buyer]) ?? "nothing"}.");

    private int IndexOf(string? item) => item is null ? Item.Nothing : market.FindItem(item)!.Value;
}
