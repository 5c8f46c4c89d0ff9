namespace Mapr.Core.Strategies;

/// <summary>
/// Plans one buyer's route from what was published after earlier auctions. A route is a list of items that she holds on
/// to in turn, before she falls back on her true values. She is in a lottery only if she demands its item when it is
/// called, so holding on to an item costs her every lottery that is called earlier.
/// </summary>
internal sealed class LotteryPlanner
{
    // A smaller gain than this share of her profit is within the model's error, and not worth a lie.
    private const double LeastGain = 0.01;
    private const int AtTheEnd = int.MaxValue;

    // In a random order she reaches her tenth lottery in time only once in ten, so longer routes add little.
    private const int LongestRandomRoute = 10;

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
        var prizes = Prizes();
        if (prizes is [])
        {
            return [];
        }

        if (publications[^1].IsOrderRandom)
        {
            return ForRandomOrder(prizes);
        }

        // The calling order varies a little between auctions, so a route of one item is sometimes the safer one.
        (int[] Route, double Profit) best = ([], ProfitOf([]) * (1 + LeastGain));
        foreach (int[] route in (int[][])[InCallingOrder(prizes), [prizes.MaxBy(one => one.Odds * one.Surplus).Item]])
        {
            best = ProfitOf(route) is var profit && profit > best.Profit ? (route, profit) : best;
        }

        return best.Route;
    }

    /// <summary>The best route for the usual calling order, however little it promises.</summary>
    public int[] RouteInCallingOrder() => Prizes() is [_, ..] prizes ? InCallingOrder(prizes) : [];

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

    /// <summary>
    /// The same, averaged over every calling order. She is in time for the nth lottery of her route only if it is
    /// called after all the earlier ones, which has a chance of 1/n. After the route she counts only on the items that
    /// had no lottery.
    /// </summary>
    public double ProfitInRandomOrder(IReadOnlyList<int> route)
    {
        double total = 0;
        foreach (var (earlier, ranking) in publications.Zip(rankings))
        {
            (double stillIn, int lotteries) = (1, 0);
            var undrawn = ranking.Select(entry => entry.Item).Where(item => earlier.Called[item] is null);
            foreach (int item in route.Union(undrawn))
            {
                double chance = earlier.Odds[item] / (earlier.Called[item] is null ? 1 : ++lotteries);
                total += stillIn * chance * (buyer.Values[item]!.Value - earlier.Prices[item]);
                stillIn *= 1 - chance;
            }
        }

        return total / Math.Max(1, publications.Count);
    }

    /// <summary>The lotteries whose items are worth their caps to her, on average over what was published.</summary>
    private List<Prize> Prizes() => [..
        from entry in buyer.Values.Entries
        where entry.Value > buyer.Items[entry.Item].Cap
        let turn = publications.Average(earlier => earlier.Called[entry.Item])
        where turn is not null
        select new Prize(
            entry.Item,
            turn.Value,
            publications.Average(earlier => earlier.Odds[entry.Item]),
            publications.Average(earlier => (double)(entry.Value - earlier.Prices[entry.Item])))];

    /// <summary>Backward induction: she enters a lottery if winning it beats what she expects from going on.</summary>
    private int[] InCallingOrder(List<Prize> prizes)
    {
        double goingOn = publications.Zip(rankings).Average(
            auction => (double)Array.Find(auction.Second, entry => auction.First.Called[entry.Item] is null).Surplus);
        Stack<int> route = [];
        foreach (var prize in prizes.OrderByDescending(prize => prize.Turn))
        {
            if (prize.Surplus > goingOn)
            {
                goingOn += prize.Odds * (prize.Surplus - goingOn);
                route.Push(prize.Item);
            }
        }

        return [.. route];
    }

    /// <summary>Puts each prize, the most promising first, at the place in the route where it adds most.</summary>
    private int[] ForRandomOrder(List<Prize> prizes)
    {
        (int[] Route, double Profit) best = ([], ProfitInRandomOrder([]));
        foreach (var prize in prizes.OrderByDescending(prize => prize.Odds * prize.Surplus).Take(LongestRandomRoute))
        {
            int[] before = best.Route;
            for (int place = before.Length; place >= 0; place--)
            {
                int[] route = [.. before[..place], prize.Item, .. before[place..]];
                best = ProfitInRandomOrder(route) is var profit && profit > best.Profit ? (route, profit) : best;
            }
        }

        return best.Route;
    }

    private readonly record struct Prize(int Item, double Turn, double Odds, double Surplus);
}
