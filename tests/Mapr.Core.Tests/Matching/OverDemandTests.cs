using Mapr.Core.Markets;
using Mapr.Core.Matching;

namespace Mapr.Core.Tests.Matching;

public class OverDemandTests
{
    [Fact]
    public void MODS_returns_a_minimal_over_demanded_set_whenever_there_is_one() =>
        ForAll(
            (situation, units, overDemanded) =>
            {
                var mods = new Mods(situation, units);
                Enumerable.Range(0, situation.BuyerCount).ToList().ForEach(mods.Follow);
                int found = MaskOf(mods.Find());

                Assert.Equal(overDemanded.Length == 0, found == 0);
                Assert.Equal(found == 0 ? [] : [found], overDemanded.Where(set => (set & ~found) == 0));
            });

    [Fact]
    public void A_matching_kept_through_changes_gives_MODS_the_set_that_a_fresh_one_does()
    {
        var random = new Random(1);
        int[] units = [2, 1, 3, 1, 2, 2, 1, 1];
        var situation = new DemandSituation(24, units.Length);
        var kept = new Mods(situation, units);
        for (int change = 0; change < 3000; change++)
        {
            int buyer = random.Next(situation.BuyerCount);
            situation.Set(buyer, RandomDemand(random, units.Length));
            kept.Follow(buyer);
            var fresh = new Mods(situation, units);
            Enumerable.Range(0, situation.BuyerCount).ToList().ForEach(fresh.Follow);
            Assert.Equal(fresh.Find(), kept.Find());
        }
    }

    [Fact]
    public void Narrowing_from_the_last_item_finds_the_earliest_set() => ForAll((situation, units, overDemanded) =>
    {
        // With later items as higher bits, dropping them first leaves the set with the least mask.
        int earliest = overDemanded.FirstOrDefault();

        Assert.Equal(
            earliest,
            MaskOf(Narrowing.LastToFirst([.. situation.Groups.Where(group => group.NeedsItem)], units)));
        IOverDemandSearch[] searches =
            [new FewItemsSearch<ulong>(units), new FewItemsSearch<UInt128>(units), new GeneralSearch(units)];
        foreach (var search in searches)
        {
            situation.Groups.Where(group => group.NeedsItem).ToList().ForEach(search.Follow);
            Assert.Equal(earliest, MaskOf(search.Narrow()));
        }
    });

    [Theory]
    [InlineData(400, 30, 8, 3, false)]
    [InlineData(400, 30, 8, 3, true)]
    [InlineData(40, 90, 40, 1, false)]
    [InlineData(40, 90, 40, 1, true)]
    [InlineData(40, 200, 12, 9, false)]
    [InlineData(40, 200, 12, 9, true)]
    [InlineData(5, 90, 64, 1, true)]
    [InlineData(2, 150, 128, 1, true)]
    public void A_set_kept_from_draw_to_draw_is_the_one_that_plain_narrowing_finds(
        int trials, int buyers, int items, int mostUnits, bool usesBits)
    {
        var random = new Random(1);
        for (int trial = 0; trial < trials; trial++)
        {
            int[] units = [.. Enumerable.Range(0, items).Select(_ => random.Next(1, mostUnits + 1))];
            var situation = new DemandSituation(usesBits ? EarliestOverDemand.FewestBuyersForBits : buyers, items);
            int oneIn = random.Next(2, 6);
            for (int buyer = 0; buyer < buyers; buyer++)
            {
                int[] tied = [.. Enumerable.Range(0, items).Where(_ => random.Next(oneIn) == 0)];
                situation.Set(buyer, tied.Length > 0 ? tied : [Item.Nothing]);
            }

            var kept = new EarliestOverDemand(situation, units);
            for (int[] set = kept.Find(); ; set = kept.Find())
            {
                Assert.Equal(PlainNarrowing(situation, units), set);
                if (set.Length == 0)
                {
                    break;
                }

                // The first item is not always the one at its cap.
                int item = set[random.Next(10) == 0 ? random.Next(set.Length) : 0];
                int[] entrants = situation.BuyersWithin(item, set);
                situation.Remove(entrants[random.Next(entrants.Length)]);
                kept.NoteDraw(item);
                if (--units[item] == 0)
                {
                    Array.ForEach(situation.Close(item), group => Withdraw(situation, group, item));
                }
            }
        }
    }

    [Fact]
    public void An_augmenting_path_through_100_000_items_needs_no_stack()
    {
        const int Length = 100_000;
        Claim[] chain =
        [
            .. Enumerable.Range(0, Length).Select(item => new Claim([item, item + 1], 1)),
            new Claim([0], 1),
        ];

        Assert.Empty(new UnitMatching([.. Enumerable.Repeat(1, Length + 1)]).Maximize(chain));
        Assert.Equal(Length, Assert.Single(chain[^2].Holdings).Item);
    }

    private static void Withdraw(DemandSituation situation, DemandGroup group, int item)
    {
        if (group.Demand.Length > 1)
        {
            situation.Strike(group, item);
        }
        else
        {
            situation.SetAll(group, [Item.Nothing]);
        }
    }

    /// <summary>Narrowing as defined, with a fresh matching for every item.</summary>
    private static int[] PlainNarrowing(DemandSituation situation, int[] units)
    {
        int[] set = [.. Enumerable.Range(0, units.Length)];
        for (int item = units.Length - 1; item >= 0; item--)
        {
            int[] rest = Array.FindAll(set, other => other != item);
            set = ContainsOverDemand(rest) ? rest : set;
        }

        return ContainsOverDemand(set) ? set : [];

        bool ContainsOverDemand(int[] items) => new UnitMatching(units).Maximize(situation.Groups
            .Where(group => group.DemandsOnly(items)).Select(group => new Claim(group.Demand, group.Members.Count)))
            .Count > 0;
    }

    private static int[] RandomDemand(Random random, int items) =>
        [.. Enumerable.Range(0, random.Next(1, 5)).Select(_ => random.Next(Item.Nothing, items)).Distinct().Order()];

    private static int MaskOf(IEnumerable<int> items) => items.Sum(item => 1 << item);

    private static void ForAll(Action<DemandSituation, int[], int[]> property)
    {
        var random = new Random(1);
        for (int trial = 0; trial < 3000; trial++)
        {
            int[] units = [.. Enumerable.Range(0, random.Next(1, 8)).Select(_ => random.Next(1, 3))];
            int[][] demands = [.. Enumerable.Range(0, random.Next(16)).Select(_ => RandomDemand(random, units.Length))];
            var situation = new DemandSituation(demands.Length, units.Length);
            foreach (var (buyer, demand) in demands.Index())
            {
                situation.Set(buyer, demand);
            }

            property(situation, units, [.. Enumerable.Range(1, (1 << units.Length) - 1).Where(set =>
                demands.Count(demand => demand[0] != Item.Nothing && (MaskOf(demand) & ~set) == 0)
                    > units.Where((_, item) => (set >> item & 1) == 1).Sum())]);
        }
    }
}
