using Mapr.Core.Markets;

namespace Mapr.Core.Strategies;

/// <summary>
/// One buyer's reckoning against what was published. A route is a list of items that she holds on to in turn, before
/// she falls back on her true values. She is in a lottery only if she demands its item when it is called, so holding on
/// to an item costs her every lottery that is called earlier.
/// </summary>
internal sealed class LotteryPlanner
{
    // A smaller gain than this share of her profit is within the model's error, and not worth a lie.
    private const double LeastGain = 0.01;
    private const int AtTheEnd = int.MaxValue;

    private readonly Buyer buyer;
    private readonly IReadOnlyList<Publication> publications;

    // For each publication, the items that leave her something at its prices, the best first.
    private readonly (int Item, long Surplus)[][] rankings;

    public LotteryPlanner(Buyer buyer, IReadOnlyList<Publication> publications)
    {
        if (publications.Any(earlier => earlier.Prices.Count != buyer.Items.Count))
        {
            throw new InvalidInputException("What an informed buyer knows must be of a market with the same items.");
        }

        (this.buyer, this.publications) = (buyer, publications);
        (int Item, long Value)[] offered = [.. buyer.Values.Entries.Where(entry => buyer.Items[entry.Item].Units > 0)];
        rankings = [.. publications.Select(earlier => offered
            .Select(entry => (entry.Item, Surplus: entry.Value - earlier.Prices[entry.Item]))
            .Where(entry => entry.Surplus > 0).OrderByDescending(entry => entry.Surplus).ToArray())];
    }

    /// <summary>Empty when the truth does about as well as any route that she thinks of.</summary>
    public int[] BestRoute()
    {
        var stops = Stops();
        double sincere = ProfitOf([]);
        (int[] Route, double Profit) best = ([], sincere * (1 + LeastGain));

        // When the calling order cannot be foreseen, only the first stop is certain to be reached in time.
        int[][] routes = stops is []
            ? []
            : [InCallingOrder(stops), [stops.MaxBy(stop => stop.Odds * stop.Surplus).Item]];
        foreach (int[] route in routes)
        {
            best = ProfitOf(route) is var profit && profit > best.Profit ? (route, profit) : best;
        }

        return best.Route;
    }

    /// <summary>Her mean profit in ticks over the published auctions, had she joined each with this route.</summary>
    public double ProfitOf(int[] route)
    {
        double total = 0;
        foreach (var (earlier, ranking) in publications.Zip(rankings))
        {
            (double stillIn, int now) = (1, 0);
            foreach (int item in route.Concat(ranking.Select(entry => entry.Item)))
            {
                if ((earlier.Called[item] ?? AtTheEnd) is var turn && turn > now)
                {
                    total += stillIn * earlier.Odds[item] * (buyer.Values[item]!.Value - earlier.Prices[item]);
                    (stillIn, now) = (stillIn * (1 - earlier.Odds[item]), turn == AtTheEnd ? now : turn);
                }
            }
        }

        return total / Math.Max(1, publications.Count);
    }

    /// <summary>The least values under which each stop, at its cap, beats all later choices at their floors.</summary>
    public Valuation ValuesFor(int[] route)
    {
        var (values, items) = (buyer.Values, buyer.Items);
        long level = values.Entries.Where(entry => items[entry.Item].Units > 0 && !route.Contains(entry.Item))
            .Select(entry => entry.Value - items[entry.Item].Floor).Append(0).Max();
        foreach (int item in route.Reverse())
        {
            long value = Math.Max(Math.Min(items[item].Cap!.Value + level + 1, Limits.Ticks), values[item]!.Value);
            (values, level) = (values.With(item, value), value - items[item].Floor);
        }

        return values;
    }

    /// <summary>The lotteries whose items are worth their caps to her, on average over what was published.</summary>
    private List<Stop> Stops() => [..
        from entry in buyer.Values.Entries
        where entry.Value > buyer.Items[entry.Item].Cap
        let turn = publications.Average(earlier => earlier.Called[entry.Item])
        where turn is not null
        select new Stop(
            entry.Item,
            turn.Value,
            publications.Average(earlier => earlier.Odds[entry.Item]),
            publications.Average(earlier => (double)(entry.Value - earlier.Prices[entry.Item])))];

    /// <summary>Backward induction: she enters a lottery if winning it beats what she expects from going on.</summary>
    private int[] InCallingOrder(List<Stop> stops)
    {
        double goingOn = publications.Zip(rankings).Average(
            auction => (double)Array.Find(auction.Second, entry => auction.First.Called[entry.Item] is null).Surplus);
        Stack<int> route = [];
        foreach (var stop in stops.OrderByDescending(stop => stop.Turn))
        {
            if (stop.Surplus > goingOn)
            {
                goingOn += stop.Odds * (stop.Surplus - goingOn);
                route.Push(stop.Item);
            }
        }

        return [.. route];
    }

    private readonly record struct Stop(int Item, double Turn, double Odds, double Surplus);
}
