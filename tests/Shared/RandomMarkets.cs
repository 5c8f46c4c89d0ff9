using CsCheck;
using Mapr.Core.Auction;
using Mapr.Core.Markets;

namespace Mapr.Tests;

/// <summary>Seeded random markets, full of ties, blanks, fixed prices and withdrawn items.</summary>
internal sealed record RandomMarkets(
    int Buyers = 8, int Items = 5, int Units = 3, int Value = 12, bool Caps = true, bool Rules = false)
{
    private static readonly Gen<string> Groups = Gen.Int[0, 2].Select(group => $"g{group}");

    // CsCheck shrinks what is drawn first before what follows, so the size of the market comes first.
    private Gen<Market> Markets =>
        from size in Gen.Select(Gen.Int[1, Items], Gen.Int[1, Buyers], (items, buyers) => (items, buyers))
        from top in Gen.Int[2, Value]
        from blanks in Gen.Int[0, 3]
        from offers in Offers(top).Array[size.items]
        from values in Gen.Select(Gen.Int[0, 5], Gen.Int[-1, top], (odds, value) => odds < blanks ? null : (int?)value)
            .Array[size.items].Array[size.buyers]
        from market in WithRules(Build(offers, values))
        select market;

    public void ForAll(int count, Action<Market, AuctionSettings> property) => Markets
        .SelectMany(_ => Gen.Int[1, 1_000_000], (market, seed) =>
            (Market: market, Settings: new AuctionSettings { Seed = (ulong)seed }))
        .ForAll(
            count,
            drawn => property(drawn.Market, drawn.Settings),
            print: drawn => $"seed {drawn.Settings.Seed}\n{Describe(drawn.Market)}");

    public Market Make(int seed) => Markets.Draw(seed);

    private static Market Build((int Floor, int? Cap, int Units)[] offers, int?[][] values)
    {
        var builder = new MarketBuilder();
        foreach (var (item, (floor, cap, units)) in offers.Index())
        {
            builder.AddItem($"i{item}", floor, cap, units);
        }

        foreach (var (buyer, row) in values.Index())
        {
            builder.AddBuyer($"b{buyer}", [.. row.Select(value => (decimal?)value)]);
        }

        return builder.Build();
    }

    private static string Describe(Market market) => string.Join('\n', [
        .. market.Items.Select(item => $"{item}"),
        .. market.BuyerIndexes().Select(buyer =>
            $"{market.Buyers[buyer]} has (item, value) {string.Join(' ', market.ValuesOf(buyer).Entries)}"),
        .. market.BuyerIndexes().Where(_ => !market.Rules.IsEmpty).Select(buyer =>
            $"{market.Buyers[buyer]} is in {market.Groups[buyer]} with {market.Rules.ChancesOf(buyer)} chances and "
            + $"priorities {string.Join(' ', market.Items.Select((_, item) => market.Rules.PriorityOf(buyer, item)))}"),
        .. market.Rules.Reserves.Select(reserve => $"{reserve}"),
    ]);

    private Gen<(int Floor, int? Cap, int Units)> Offers(int top) => Gen.Select(
        Gen.Int[0, top / 3],
        Gen.Int[0, top / 2],
        Gen.Int[0, 4],
        Gen.Int[1, Units],
        Gen.Int[0, 19],
        (floor, width, capped, units, offered) =>
            (floor, Caps && capped > 0 ? floor + width : (int?)null, offered > 0 ? units : 0));

    private Gen<Market> WithRules(Market market)
    {
        if (!Rules)
        {
            return Gen.Const(market);
        }

        int buyers = market.Buyers.Count, items = market.Items.Count;
        var priority = Gen.Int[0, 2].Select(rank => rank == 2 ? RationingRules.NoPriority : rank);
        var ofItem = Gen.Select(Gen.Int[0, buyers - 1], Gen.Int[0, items - 1], priority);
        var reserve = Gen.Select(Gen.Int[0, items - 1], Groups, Gen.Int[1, Units]);
        return
            from groups in Groups.Array[buyers]
            from chances in Gen.Int[1, 3].Array[buyers].Null(0.4)
            from priorities in priority.Array[buyers].Null(0.4)
            from overrides in ofItem.Array[0, buyers].Null(0.5)
            from reserves in reserve.Array[0, 2 * items]
            select new Market(market.Tick, market.Items, market.Buyers, market.Values, groups).WithRules(new()
            {
                Chances = chances,
                Priorities = priorities,
                ItemPriorities = overrides?.DistinctBy(entry => (entry.Item1, entry.Item2))
                    .ToDictionary(entry => (entry.Item1, entry.Item2), entry => entry.Item3),
                Reserves = [.. Within(market, reserves)],
            });
    }

    private static IEnumerable<Reserve> Within(Market market, (int Item, string Group, int Units)[] wanted)
    {
        int[] left = [.. market.Items.Select(item => item.Units)];
        foreach (var (item, group, units) in wanted)
        {
            int kept = Math.Min(units, left[item]);
            left[item] -= kept;
            yield return new Reserve(item, group, kept);
        }
    }
}
