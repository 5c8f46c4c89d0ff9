using static Mapr.Host.Tests.Cluster.Comparison;

namespace Mapr.Host.Tests.Cluster;

[Collection(Workers.Collection)]
public sealed class MechanismClusterTests(SameResultTests.TwoWorkers cluster)
    : IClassFixture<SameResultTests.TwoWorkers>, IDisposable
{
    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Theory]
    [InlineData("lottery-order = random")]
    [InlineData("reserve-rule = minimum")]
    [InlineData("mechanism = priority")]
    [InlineData("mechanism = lottery")]
    public void An_auction_with_rules_and_informed_buyers_gives_the_local_bytes(string mechanism)
    {
        string scenario = shell.Write("rules.conf", $$"""
            generate { buyers = 500, items = 10, units = 8, values = income, bands = narrow }
            groups { low { chances = 3, reserve = 25% }, middle.priority = 1 }
            strategies = [{ share = 30%, kind = informed }, { share = 20%, kind = imitate, menu = [inflate] }]
            {{mechanism}}
            """);

        AssertAsLocal(scenario, Shell.Run([.. Auction(scenario), .. cluster.Workers.Flags]));
    }

    [Fact]
    public void Series_on_a_market_with_rule_tables_give_the_local_files()
    {
        shell.Market("item,floor,cap,units\na,1,2,2\nb,1,3,1\n", "buyer,a,b\nv,5,9\nw,7,6\nx,8,8\ny,9,4\nz,6,7\n");
        shell.Write("market/buyers.csv", "buyer,group,chances,priority\nv,new,3,\nw,old,,1\nx,new,2,\n");
        shell.Write("market/priorities.csv", "buyer,item,priority\nz,b,0\n");
        shell.Write("market/reserves.csv", "item,group,units\na,new,1\n");
        string scenario = shell.Write("series.conf", """
            market = market, replications = 3, launches { count = 9, arrivals = 4, extra-chance-after = 1 }
            strategies = [{ share = 60%, kind = imitate, menu = [informed] }]
            sweep { mechanism = [mapr, priority] }
            """);

        Shell.Run([.. shell.Experiment(scenario), .. cluster.Workers.Flags]).Succeeded();

        shell.AssertFilesAsLocal(scenario);
        Assert.Equal(File.ReadAllText(shell.PathOf("local/launches.csv")),
            File.ReadAllText(shell.PathOf("cluster/launches.csv")));
    }

    [Theory]
    [InlineData("item,price,units,applicants,new applicants\na,100,3,9,4\nb,200,3,7,2\n", null)]
    [InlineData(
        "item,price,units,market price\na,100,1,\nb,200,1,260\n",
        "buyer,choice 1,income,group\nx,a,5,new\ny,a,9,\nz,b,,new\n")]
    public void An_experiment_on_a_built_population_gives_the_local_files(string items, string? rankings)
    {
        shell.Write("market/items.csv", items);
        _ = rankings is null ? null : shell.Write("market/values.csv", rankings);
        shell.Write("market/reserves.csv", "item,group,units\n*,new,50%\n");
        string scenario = shell.Write("built.conf", """
            market = market, replications = 3, assume.spread = 0.2, by = [income], cap-scale = 1.05
            reserve-rule = minimum, reserve-rounding = total
            """);

        Shell.Run([.. shell.Experiment(scenario), .. cluster.Workers.Flags]).Succeeded();

        shell.AssertFilesAsLocal(scenario);
    }
}
