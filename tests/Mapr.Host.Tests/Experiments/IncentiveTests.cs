using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Mechanisms;
using Mapr.Core.Strategies;
using Mapr.Files;
using static Mapr.Host.Tests.Experiments.Bench;

namespace Mapr.Host.Tests.Experiments;

public sealed class IncentiveTests : IDisposable
{
    private static readonly int[][] Values = [[2, 30, 12], [4, 22, 13], [20, 18, 15], [1, 25, 9], [3, 11, 22]];

    private readonly Bench bench = new();

    public IncentiveTests()
    {
        bench.Shell.Market(
            "item,floor,cap\na,1,3\nb,2,4\nc,0,6\n",
            "buyer,a,b,c\n" + string.Concat(Values.Select((row, buyer) => $"{buyer},{string.Join(',', row)}\n")));
        bench.Shell.Write("market/buyers.csv", "buyer,group\n0,x\n1,y\n2,x\n3,x\n4,y\n");
    }

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData("share = 20%", 1, "01234", "mapr")]
    [InlineData("share = 60%", 3, "01234", "mapr")]
    [InlineData("share = 100%", 5, "01234", "mapr")]
    [InlineData("share = 67%, group = x", 2, "023", "mapr")]
    [InlineData("buyers = [1, 3]", 2, "13", "mapr")]
    [InlineData("share = 60%", 3, "01234", "priority")]
    public void The_incentive_is_that_of_exact_enumeration(string who, int count, string among, string mechanism)
    {
        var market = MarketReader.Read(bench.Shell.PathOf("market"));
        var settings = new AuctionSettings { Mechanism = Mechanism.All.Single(known => known.Name == mechanism) };
        var lie = new InflateStrategy("a");
        double Profit(int buyer, IEnumerable<int> liars) => Expectation.Exact(
            new StrategyProfile(market).With(liars.Select(liar => (liar, (Strategy)lie))), settings)
                .Profits[buyer].Mean.ToDouble();
        double exact = Enumerable.Range(0, 1 << among.Length).Where(set => int.PopCount(set) == count)
            .Select(set => among.Where((_, place) => ((set >> place) & 1) == 1).Select(name => name - '0').ToArray())
            .SelectMany(liars => liars.Select(liar => Profit(liar, liars) - Profit(liar, liars.Except([liar]))))
            .Average();

        var row = Estimate($"strategies = [{{ {who}, kind = inflate, item = a }}], mechanism = {mechanism}", 6000);

        double margin = Number(row["high"]) - Number(row["mean"]);
        Assert.Equal(exact, Number(row["mean"]), tolerance: 1.7 * margin);
        Assert.InRange(margin, 0.001, Math.Abs(exact) / 2);
    }

    [Fact]
    public void Two_entries_of_one_kind_are_told_apart_by_name()
    {
        var result = Run(
            "strategies = [{ share = 20%, kind = shade, name = mild }, { share = 20%, kind = shade, factor = 0.1, "
                + "name = wild }]",
            300);
        var gains = bench.Table("out/summary.csv")
            .Where(row => row["measure"].StartsWith("incentive", StringComparison.Ordinal))
            .ToDictionary(row => row["measure"], row => Number(row["mean"]));

        Assert.True(gains["incentive_strategy_wild"] < gains["incentive_strategy_mild"] - 1);
        Assert.Contains("A buyer who plays wild acts as if every item were worth 10% of its value.", result.Output);
        Assert.Matches(@"In full\s+Against being sincere herself.*\s+By playing mild", result.Output);
    }

    [Fact]
    public void A_later_share_of_everyone_reaches_a_group_that_an_earlier_one_has_thinned()
    {
        string scenario = bench.Shell.Write("shares.conf", """
            generate { buyers = 3000, items = 2, values = income }
            strategies = [{ group = low, share = 50%, kind = shade }, { share = 20%, kind = inflate }]
            """);
        var inflaters = Shell.Json("run", scenario, "--seed", "1", "--engine", "direct")["buyers"].AsArray()
            .Where(buyer => $"{buyer["strategy"]}" == "inflate").ToList();

        // A fifth of those still free are low: 500 of 2,500.
        Assert.Equal(600, inflaters.Count);
        Assert.InRange(inflaters.Count(buyer => $"{buyer["group"]}" == "low"), 90, 150);
    }

    [Fact]
    public void A_prize_that_no_run_won_is_not_called_unchanged()
    {
        bench.Shell.Write("prize/items.csv", "item,floor,cap\nprize,10,10\n");
        bench.Shell.Write(
            "prize/values.csv", "buyer,prize\n"
                + string.Concat(Enumerable.Range(0, 100).Select(buyer => $"b{buyer},1000\n")));
        string said = bench.Run(
            "market = prize, seed = 2, replications = 20, strategies = [{ buyers = [b7], kind = shade, factor = 0 }]")
                .Succeeded();
        var rows = bench.Table("out/summary.csv").Where(row => row["measure"] == "incentive_strategy_shade"
            || (row["measure"], row["versus"]) == ("profit_strategy_shade", "sincere")).ToList();

        Assert.DoesNotContain("does not change", said);
        Assert.Equal(["0", "0"], rows.Select(row => row["mean"]));
        Assert.All(rows, row => Assert.InRange(-9.9, Number(row["low"]), Number(row["high"])));
    }

    [Fact]
    public void With_nothing_left_to_chance_no_change_is_certain()
    {
        var result = Run("caps = off, strategies = [{ buyers = [4], kind = inflate }]", 5);

        Assert.Contains("neither gains nor loses", result.Output);
        Assert.Contains("Welfare does not change.", result.Output);
        Assert.All(
            bench.Table("out/summary.csv").Where(row => row["versus"] == "sincere"),
            row => Assert.Equal(("0", "0"), (row["low"], row["high"])));
    }

    [Fact]
    public void What_shills_pay_is_taken_off_the_revenue_that_they_raise()
    {
        Assert.Contains("seller and shills together",
            Run("strategies = [{ buyers = [3, 4], kind = shill }]", 10).Output);
        Assert.All(bench.Table("out/runs.csv"), row => Assert.Equal(
            Number(row["revenue"]) + (2 * Number(row["profit_strategy_shill"])), Number(row["seller_and_shills"])));
    }

    private Shell.Result Run(string keys, int replications)
    {
        var result = bench.Run(
            $"market = market, seed = 3, engine = direct, baselines = off, replications = {replications}\n{keys}");
        result.Succeeded();
        return result;
    }

    private Dictionary<string, string> Estimate(string keys, int replications)
    {
        Run(keys, replications);
        return bench.Table("out/summary.csv").Single(row => row["measure"] == "incentive_strategy_inflate");
    }
}
