using static Mapr.Host.Tests.Experiments.Bench;

namespace Mapr.Host.Tests.Experiments;

public sealed class TraitTests : IDisposable
{
    // Two flats go to a and b at the price 30, for profits of 70 and 20. Nothing is left to chance.
    private const string Study = "market = market, baselines = off, engine = direct, replications = 2, seed = 1\n";

    private readonly Bench bench = new();

    public TraitTests()
    {
        bench.Shell.Market("item,units,floor\nflat,2,0\n", "buyer,flat\na,100\nb,50\nc,30\nd,10\n");
        bench.Shell.Write("market/buyers.csv", "buyer,group,Income\na,new,high\nb,old,low\nc,new,low\nd,old,\n");
    }

    public void Dispose() => bench.Dispose();

    [Fact]
    public void Each_value_of_a_trait_is_measured_as_a_group_is()
    {
        var result = bench.Run(Study + "by = [income]");
        var run = bench.Table("out/runs.csv")[0];

        Assert.Equal(
            ("0.5", "10", "1", "70", "0.5"),
            (run["served_income_low"], run["profit_income_low"], run["served_income_high"], run["profit_income_high"],
                run["served_group_new"]));
        Assert.DoesNotContain("did not use", result.Error);
    }

    [Fact]
    public void Weights_multiply_and_are_scaled_to_a_mean_of_1()
    {
        bench.Run(Study + "weights { income { low = 2, high = 0.5 }, group { old = 3 } }").Succeeded();

        // The products are 0.5, 6, 2 and 3, whose mean is 2.875.
        Assert.Equal(
            60 + (((0.5 * 70) + (6 * 20)) / 2.875), Number(bench.Table("out/runs.csv")[0]["weighted_welfare"]), 1e-9);
    }

    [Fact]
    public void A_table_of_traits_alone_will_do_and_a_change_to_it_is_another_experiment()
    {
        bench.Shell.Write("market/buyers.csv", "buyer,income\na,high\nb,low\n");
        bench.Run(Study + "by = income").Succeeded();
        bench.Shell.Write("market/buyers.csv", "buyer,income\na,low\nb,high\n");

        bench.Run(Study + "by = income").Failed(2, "a different experiment");
    }

    [Fact]
    public void Traits_last_through_policies_and_a_series()
    {
        bench.Run(
            Study + "by = [income], floor-scale = 2, groups.new.chances = 2, launches { count = 2, arrivals = 0 }")
            .Succeeded();
        var run = bench.Table("out/runs.csv")[0];

        Assert.Equal(("1", "1.5", "1"), (run["served_income_low"], run["wait_income_low"], run["wait_income_high"]));
    }

    [Fact]
    public void A_synthetic_town_has_incomes_even_where_they_do_not_affect_values()
    {
        bench.Run("""
            generate { buyers = 30, items = 3, values = income, income-effect = 0, scale = 100 }, by = [income]
            replications = 2, seed = 1, engine = direct
            """).Succeeded();
        bench.Run(
            "generate { buyers = 30, items = 3, scale = 100 }, replications = 2, seed = 1, engine = direct", "plain")
            .Succeeded();

        Assert.All(bench.Table("out/runs.csv").Zip(bench.Table("plain/runs.csv")), rows => Assert.Equal(
            (rows.First["served_group_low"], rows.Second["welfare"]),
            (rows.First["served_income_low"], rows.First["welfare"])));
    }

    [Fact]
    public void Expect_reports_by_trait_and_gives_each_buyers_group_and_chance()
    {
        string scenario = bench.Shell.Write("expect.conf", Study + "by = [income], mechanism = lottery");
        string Csv(string table) => Shell.Run("expect", scenario, "--format", "csv", "--table", table).Succeeded();

        Assert.Contains("\nincome,low,2,20,20,,,0.5,1/2,,", Csv("traits"));
        Assert.EndsWith(",old,0.5,1/2,,,low", Csv("buyers").Split('\n')[2]);
        Assert.Equal(
            ["low", "high", null],
            Shell.Json("expect", scenario)["traits"].AsArray().Select(row => (string)row["value"]));
        Assert.Contains("income low", Shell.Run("expect", scenario).Succeeded());
    }

    [Theory]
    [InlineData("by = [incme]", "'incme', which is neither a column")]
    [InlineData("by = [strategy]", "Rename the column")]
    [InlineData("weights { income { lo = 2 } }", "Did you mean 'low'?")]
    [InlineData("weights { income { low = -1 } }", "must be from 0")]
    [InlineData("weights { group { new = 0, old = 0 } }", "gives every buyer the weight 0")]
    public void A_mistake_is_named(string keys, string message) => bench.Run(Study + keys).Failed(2, message);
}
