using System.Collections.Concurrent;
using Mapr.Core.Auction;
using Mapr.Core.Chance;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Core.Analysis;

/// <summary>
/// Records one auction that calls lotteries, to work out what any buyer would have expected from it with other values.
/// She is taken to change neither the prices nor the order of the lotteries. She enters each lottery whose item she
/// demands when it is called, with the odds that her own chances, priority and reserves give her.
/// </summary>
internal sealed class PersonalOdds
{
    private const int MostItems = 30;

    // The price of an item that has no units left.
    private const long SoldOut = long.MaxValue / 2;

    private readonly StrategyProfile profile;
    private readonly Ledger ledger;
    private readonly int[] soldAtEnd;

    // For each item: its stages, and the numbers of the stages at which its price changed, with the new prices.
    private readonly ILookup<int, Stage> stagesOf;
    private readonly (List<int> Stages, List<long> Prices)[] changes;
    private readonly Dictionary<int, int> stageWonIn = [];

    /// <summary>Runs the auction.</summary>
    public PersonalOdds(StrategyProfile profile, AuctionSettings settings, CancellationToken cancellation)
    {
        (this.profile, ledger) = (profile, new Ledger(Catalogue.Of(profile.Market)));
        changes = [.. ledger.Prices.Select(_ => (new List<int>(), new List<long>()))];
        List<Stage> stages = [];
        var seller = Seller.For(ledger, settings, profile.AllFollowValues);
        while (DirectEngine.RunToLottery(seller, profile, cancellation))
        {
            var (item, places) = (seller.Entrants.Item, seller.Entrants.Places);
            if (stages is [] || stages[^1].Item != item)
            {
                NotePrices(stages.Count);
                stages.Add(new(stages.Count, item, []));
            }

            int[] claims = ledger.ClaimsOn(item);
            var lottery = seller.Draw();
            int[] admitted = ledger.Narrowing(claims, claim => ledger.Catalogue.IsKeptFor(claim, lottery.Winner));
            var unclaimed = claims.TakeWhile(claim => !admitted.Contains(claim));
            stages[^1].Draws.Add(new(lottery, places, [.. admitted.Select(GroupOf)], [.. unclaimed.Select(GroupOf)]));
            stageWonIn[lottery.Winner] = stages.Count - 1;
        }

        stagesOf = stages.ToLookup(stage => stage.Item);
        soldAtEnd = new int[changes.Length];
        foreach (var (buyer, item) in ledger.Allocation.Index())
        {
            if (item != Item.Nothing && !stageWonIn.ContainsKey(buyer))
            {
                soldAtEnd[item]++;
            }
        }

        string GroupOf(int reserve) => profile.Market.Rules.Reserves[reserve].Group;
    }

    /// <summary>Records so many auctions. Each purpose has seeds of its own, so its sample is independent.</summary>
    public static PersonalOdds[] Sample(
        StrategyProfile profile, AuctionSettings settings, string purpose, int runs, CancellationToken cancellation)
    {
        var sample = new PersonalOdds[runs];
        ParallelLoop.Run(
            runs,
            run => sample[run] = new(
                profile, settings with { Seed = Draws.Derive(settings.Seed, $"{purpose}/{run}") }, cancellation),
            cancellation);
        return sample;
    }

    /// <summary>The items worth considering for a buyer: those that leave her most at this auction's prices.</summary>
    public int[] ItemsFor(int buyer) => [.. profile.Market.ValuesOf(buyer).Entries
        .Where(entry => entry.Value > profile.Market.Items[entry.Item].Floor)
        .OrderByDescending(entry => entry.Value - ledger.Prices[entry.Item])
        .Take(MostItems).Select(entry => entry.Item)];

    /// <summary>The values for some items, in the form that <see cref="ProfitsOf"/> takes.</summary>
    public static long[] ValuesFor(int[] items, Valuation values) =>
        Array.ConvertAll(items, item => values[item] ?? Valuation.Blank);

    /// <summary>A buyer's expected true profit, in ticks, under each of several value functions.</summary>
    /// <param name="buyer">Her index.</param>
    /// <param name="items">The items that she considers.</param>
    /// <param name="plans">Each gives her values for those items. The first must be the truth.</param>
    public double[] ProfitsOf(int buyer, int[] items, long[][] plans)
    {
        double[] profits = new double[plans.Length], stillIn = new double[plans.Length];
        Array.Fill(stillIn, 1);
        long[] truth = plans[0], actual = ValuesFor(items, profile.ActedValuesOf(buyer));
        foreach (var stage in items.SelectMany(item => stagesOf[item]).OrderBy(stage => stage.Number))
        {
            long[] prices = Array.ConvertAll(items, item => PriceAt(stage.Number, item));
            int prize = Array.IndexOf(items, stage.Item);
            bool tookPart = stageWonIn.GetValueOrDefault(buyer, int.MaxValue) >= stage.Number
                && DemandsOnly(prize, actual, prices);
            double missing = ChanceOfMissing(stage, buyer, tookPart);
            for (int plan = 0; plan < plans.Length; plan++)
            {
                if (DemandsOnly(prize, plans[plan], prices))
                {
                    profits[plan] += stillIn[plan] * (1 - missing) * (truth[prize] - prices[prize]);
                    stillIn[plan] *= missing;
                }
            }
        }

        long[] last = new long[items.Length];
        for (int plan = 0; plan < plans.Length; plan++)
        {
            for (int index = 0; index < items.Length; index++)
            {
                last[index] = ledger.UnitsLeft[items[index]] > 0 ? ledger.Prices[items[index]] : SoldOut;
            }

            for (int best; stillIn[plan] > 0 && (best = BestOf(plans[plan], last)) >= 0; last[best] = SoldOut)
            {
                double chance = ChanceAtEnd(buyer, items[best]);
                profits[plan] += stillIn[plan] * chance * (truth[best] - last[best]);
                stillIn[plan] *= 1 - chance;
            }
        }

        return profits;
    }

    /// <summary>The first of the items that leave most; -1 if none leaves anything.</summary>
    private static int BestOf(long[] values, long[] prices)
    {
        (int best, long most) = (-1, 0);
        for (int index = 0; index < values.Length; index++)
        {
            if (values[index] > prices[index] + most)
            {
                (best, most) = (index, values[index] - prices[index]);
            }
        }

        return best;
    }

    private static bool DemandsOnly(int prize, long[] values, long[] prices)
    {
        long surplus = values[prize] - prices[prize];
        for (int index = 0; index < values.Length && surplus > 0; index++)
        {
            if (index != prize && values[index] >= prices[index] + surplus)
            {
                return false;
            }
        }

        return surplus > 0;
    }

    private void NotePrices(int stage)
    {
        for (int item = 0; item < changes.Length; item++)
        {
            long price = ledger.UnitsLeft[item] > 0 ? ledger.Prices[item] : SoldOut;
            if (stage == 0 || changes[item].Prices[^1] != price)
            {
                changes[item].Stages.Add(stage);
                changes[item].Prices.Add(price);
            }
        }
    }

    private long PriceAt(int stage, int item) =>
        changes[item].Prices[changes[item].Stages.BinarySearch(stage) is var found && found >= 0 ? found : ~found - 1];

    /// <summary>
    /// The chance of losing every draw of a stage. For a long stage it is worked out once for all the buyers whom the
    /// rules treat alike, and remembered for the first few such kinds.
    /// </summary>
    private double ChanceOfMissing(Stage stage, int buyer, bool tookPart)
    {
        const int FewestDraws = 16, MostKinds = 64;
        var rules = profile.Market.Rules;
        var kind =
            (profile.Market.Groups?[buyer], rules.PriorityOf(buyer, stage.Item), rules.ChancesOf(buyer), tookPart);
        bool isShared = stage.Draws.Count >= FewestDraws && stageWonIn.GetValueOrDefault(buyer, -1) != stage.Number;
        if (isShared && stage.Missing.TryGetValue(kind, out double known))
        {
            return known;
        }

        double missing = 1;
        stage.Draws.ForEach(draw => missing *= 1 - ChanceIn(draw, buyer, tookPart));
        return isShared && stage.Missing.Count < MostKinds ? stage.Missing[kind] = missing : missing;
    }

    /// <summary>Had she been in the draw's crowd, which the rules narrow by reserve and then by priority.</summary>
    private double ChanceIn(Draw draw, int buyer, bool tookPart)
    {
        var (rules, group) = (profile.Market.Rules, profile.Market.Groups?[buyer]);
        var (item, entrants, winner) = draw.Lottery;
        int behind = rules.PriorityOf(buyer, item).CompareTo(rules.PriorityOf(winner, item));
        int chances = rules.ChancesOf(buyer);
        return draw.Unclaimed.Contains(group) || (winner == buyer && entrants == 1) ? 1
            : (draw.Admitted is not [] && !draw.Admitted.Contains(group)) || behind > 0 ? 0
            : behind < 0 ? 1
            : Math.Min(1, chances / (double)(draw.Places + (tookPart ? 0 : chances)));
    }

    /// <summary>One more buyer would cause a lottery for an item that ended at its cap with every unit sold.</summary>
    private double ChanceAtEnd(int buyer, int item) =>
        ledger.AtCap(item) && soldAtEnd[item] == ledger.UnitsLeft[item] && ledger.Allocation[buyer] != item
            ? soldAtEnd[item] / (soldAtEnd[item] + 1.0)
            : 1;

    /// <summary>Draws for one item that follow each other.</summary>
    private sealed record Stage(int Number, int Item, List<Draw> Draws)
    {
        public ConcurrentDictionary<(string? Group, int Priority, int Chances, bool TookPart), double> Missing =>
            LazyInitializer.EnsureInitialized(ref field);
    }

    /// <summary>
    /// The admitted groups are those that alone could enter, if the unit was reserved. The unclaimed groups are those
    /// whose reserves were passed over because none of their members had applied.
    /// </summary>
    private sealed record Draw(Lottery Lottery, long Places, string?[] Admitted, string?[] Unclaimed);
}
