using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Core.Analysis;

/// <summary>
/// The short list of lies that every search starts from, under any mechanism. It has the lies of the built-in
/// strategies and their near relatives, with those that most often pay first.
/// </summary>
internal sealed class LieCandidates(Market market, AuctionSettings settings, CancellationToken cancellation)
{
    private const int MostItems = 30;

    private static readonly ValueStrategy[] Holding =
        [new PersistStrategy(), new InflateStrategy(avoidLoss: true), new InflateStrategy()];

    private static readonly ValueStrategy[] Understating =
        [new ShadeStrategy(0.9m), new ShadeStrategy(0.5m), new ShillStrategy()];

    private readonly Lazy<IReadOnlyList<Publication>> published = new(() =>
        settings.Mechanism.CallsLotteries ? Publications.Earlier(market, settings, cancellation) : []);

    /// <summary>
    /// Different plans, none of them the truth. A coalition tells each lie together, and then each member tells it
    /// alone.
    /// </summary>
    /// <param name="goal">Who manipulates, and for what.</param>
    /// <param name="everyItem">Whether to lie also about items that no member would buy at their floors.</param>
    public IEnumerable<Valuation[]> For(Goal goal, bool everyItem = false)
    {
        Buyer[] members = [.. goal.Members.Select(buyer => new Buyer(market, buyer))];
        Valuation[] truth = [.. members.Select(member => member.Values)];
        var together = Lies(ItemsOfInterest(truth, everyItem), goal.Raise)
            .Select(lie => Array.ConvertAll(members, lie.Invoke));
        var alone = members.Length == 1 ? []
            : together.SelectMany(plan => plan.Select((values, member) => truth.With(member, values)));
        return together.Concat(alone).OtherThan(truth);
    }

    /// <summary>The buyer ranks this item as she truly ranks her favourite, and the other way round.</summary>
    private static Valuation SwapWithFavourite(Buyer buyer, int item)
    {
        if (buyer.Favourite is not { } favourite || buyer.Values[item] is not { } value)
        {
            return buyer.Values;
        }

        long shift = buyer.Items[item].Floor - buyer.Items[favourite].Floor;
        return buyer.Values
            .With(item, Math.Clamp(buyer.Values[favourite]!.Value + shift, -Limits.Ticks, Limits.Ticks))
            .With(favourite, Math.Clamp(value - shift, -Limits.Ticks, Limits.Ticks));
    }

    /// <summary>The ranking of `persist`, with this item moved to the top or left out.</summary>
    private static Valuation Persist(Buyer buyer, int item, bool putsFirst)
    {
        int[] ranking = PersistStrategy.RankingOf(buyer);
        int[] first = putsFirst && ranking.Contains(item) ? [item] : [];
        return HoldingOrder.ValuesFor(buyer, [.. first, .. ranking.Where(other => other != item)]);
    }

    private IEnumerable<Func<Buyer, Valuation>> Lies(int[] items, int? raised)
    {
        if (raised is { } target)
        {
            yield return new InflateStrategy(market.Items[target].Name).ActOn;
            yield return new ShillStrategy([market.Items[target].Name]).ActOn;
        }

        yield return buyer => HoldingOrder.ValuesFor(buyer, PlannerFor(buyer).BestRoute());
        foreach (var strategy in Holding)
        {
            yield return strategy.ActOn;
        }

        yield return buyer => HoldingOrder.ValuesFor(buyer, PlannerFor(buyer).RouteInCallingOrder());
        foreach (int item in items)
        {
            yield return new InflateStrategy(market.Items[item].Name).ActOn;
            yield return buyer => Persist(buyer, item, putsFirst: true);
            yield return buyer => Persist(buyer, item, putsFirst: false);
        }

        foreach (var strategy in Understating)
        {
            yield return strategy.ActOn;
        }

        foreach (int item in items)
        {
            yield return buyer => buyer.Values.With(item, null);
            yield return buyer => SwapWithFavourite(buyer, item);
            yield return buyer => Valuation.Of(buyer.Values.Entries.Where(entry => entry.Item == item));
        }

        // Staying away can only help the other members of a coalition.
        yield return _ => Valuation.Of([]);
    }

    private LotteryPlanner PlannerFor(Buyer buyer) => new(buyer, published.Value);

    /// <summary>The items on offer, by the most that they leave a member at their floors.</summary>
    private int[] ItemsOfInterest(Valuation[] truth, bool everyItem)
    {
        var wanted =
            from values in truth
            from entry in values.Entries
            let surplus = entry.Value - market.Items[entry.Item].Floor
            where surplus > 0
            orderby surplus descending
            select entry.Item;
        return [.. wanted.Union(Enumerable.Range(0, everyItem ? market.Items.Count : 0))
            .Where(item => market.Items[item].Units > 0).Take(MostItems)];
    }
}
