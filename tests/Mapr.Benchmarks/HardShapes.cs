namespace Mapr.Benchmarks;

/// <summary>Synthetic markets that once cost far more than their size, at any size.</summary>
internal static class HardShapes
{
    /// <summary>Values below 20 put nearly every buyer in a tie of her own.</summary>
    public static string Tickets(this Bench bench, int buyers, int seed = 1) =>
        bench.Generate($"--buyers {buyers} --items 20 --units {buyers / 40} --scale 20", seed);

    /// <summary>Item a has cap 3a and is worth 1,000 + 7a to everyone.</summary>
    public static string IdenticalBuyers(this Bench bench, int size)
    {
        var items = Enumerable.Range(0, size);
        string values = string.Join(',', items.Select(item => 1000 + (7 * item)));
        return bench.Write(
            items.Select(item => $"i{item},0,{3 * item},1"),
            items.Select(buyer => $"b{buyer},{values}").Prepend($"buyer,i{string.Join(",i", items)}"));
    }

    /// <summary>
    /// One item at a fixed price, with a unit for one buyer in five. Half of them are kept for groups.
    /// </summary>
    public static string Reserves(this Bench bench, int buyers, int groups)
    {
        var all = Enumerable.Range(0, buyers);
        string market = bench.Write(
            [$"a,10,10,{buyers / 5}"], all.Select(buyer => $"b{buyer},{20 + (buyer % 50)}").Prepend("buyer,a"));
        File.WriteAllLines(
            Path.Join(market, "buyers.csv"), all.Select(buyer => $"b{buyer},g{buyer % groups}").Prepend("buyer,group"));
        File.WriteAllLines(
            Path.Join(market, "reserves.csv"),
            Enumerable.Range(0, groups).Select(group => $"a,g{group},{buyers / 10 / groups}")
                .Prepend("item,group,units"));
        return market;
    }
}
