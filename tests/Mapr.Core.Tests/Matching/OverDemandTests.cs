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
        Assert.Equal(earliest, MaskOf(new EarliestOverDemand(situation, units).Find()));
    });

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
