using Mapr.Host.Tests.Experiments;

namespace Mapr.Host.Tests.Reports;

public sealed class ReportTests : IDisposable
{
    private readonly Bench bench = new();

    private string Report => bench.Shell.PathOf("report.html");

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData("--format json")]
    [InlineData("--format json --order paper")]
    [InlineData("--format table --trace")]
    [InlineData("--format csv --engine direct")]
    public void Asking_for_a_report_does_not_change_the_result(string flags)
    {
        string[] run = ["run", bench.Shell.Write("scenario.conf", Bench.Inflaters), .. flags.Split(' ')];

        Assert.Equal(Shell.Run(run).Succeeded(), Shell.Run([.. run, "--report", Report]).Succeeded());
        Assert.Contains("A synthetic market of 30 buyers and 5 items", File.ReadAllText(Report));
    }

    [Fact]
    public void The_answer_comes_before_the_first_chart()
    {
        Shell.Run("run", Shell.Paper, "--seed", "2", "--report", Report).Succeeded();
        string opening = File.ReadAllText(Report).Split("<svg")[0];

        Assert.Contains("Welfare is 32: revenue of 20 and buyer surplus of 12.", opening);
        Assert.Contains("1 unit went by lottery, and 40% of the buyers were rationed.", opening);
    }

    [Fact]
    public void The_report_of_a_large_market_is_small()
    {
        string town = bench.Shell.Write("town.conf", "generate { preset = town, buyers = 50000, units = 2 }");
        Shell.Run("run", town, "--seed", "1", "--engine", "direct", "--report", Report).Succeeded();

        Assert.InRange(new FileInfo(Report).Length, 20_000, 200_000);
        Assert.DoesNotContain("The rounds", File.ReadAllText(Report));
    }

    [Theory]
    [InlineData("item\na\n", "buyer,a\n")]
    [InlineData("item\n", "buyer\nx\n")]
    [InlineData("item,units\na,0\n", "buyer,a\nx,\n")]
    [InlineData("item,floor,cap\na,3,3\n", "buyer,a\nx,-4\n")]
    [InlineData("item,floor\na,0.000001\n", "buyer,a\nx,0.000002\ny,0.000003\n")]
    [InlineData("item,floor,units\na,999999999999999998,2\n", "buyer,a\nx,1e18\ny,1e18\nz,1e18\n")]
    public void Odd_markets_have_reports_too(string items, string values)
    {
        Shell.Run("run", bench.Shell.Market(items, values), "--engine", "direct", "--report", Report).Succeeded();
        bench.Run("market = market\nreplications = 1\nengine = direct").Succeeded();

        Assert.All([File.ReadAllText(Report), .. bench.Files("out").Values], text =>
            Assert.DoesNotMatch("NaN|Infinity|OxyPlot exception", text));
    }

    [Fact]
    public void An_unwritable_report_is_refused_before_the_auction()
    {
        var result = Shell.Run("run", Shell.Paper, "--report", bench.Shell.PathOf("missing/report.html"));

        result.Failed(2, "Cannot write");
        Assert.Empty(result.Output);
    }
}
