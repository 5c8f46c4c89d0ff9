using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Host.Tests.Scenarios;

public sealed class CustomStrategyTests : IDisposable
{
    private static readonly string Example = Path.Join(
        Shell.Repository,
        "examples",
        "custom-strategy",
        "scenario.conf");

    private readonly Shell shell = new();

    [Fact]
    public void The_example_strategy_is_loaded_from_its_own_assembly()
    {
        Assert.Equal("1/3", (string)Shell.Json("expect", Example)["buyers"][0]["profitExact"]);
        Assert.Equal(3, (int)Shell.Json("run", Example)["lotteries"][0]["entrants"]);
    }

    [Fact]
    public void The_example_reporting_strategy_walks_away_and_is_caught()
    {
        var result = Shell.Json(
            "run",
            Example,
            "--set",
            "strategies.0.type=Impatient",
            "--set",
            "strategies.0.settings=null");

        Assert.Equal(("1", 3), ((string)result["inconsistent"][0]["buyer"], (int)result["inconsistent"][0]["round"]));
    }

    [Theory]
    [InlineData("actors")]
    [InlineData("direct")]
    public void The_example_learner_starts_sincere_and_then_passes_over_what_she_was_refused(string engine)
    {
        using var bench = new Experiments.Bench();
        bench.Shell.Market("item,floor,cap\na,1,1\n", "buyer,a\n"
            + string.Concat("stuvwxyz".Select(name => $"{name},9\n")));
        Shell.Run(
            "experiment", Path.Join(Path.GetDirectoryName(Example), "launches.conf"), "--engine", engine,
            "--set", "generate=null", "--set", $"market={bench.Shell.PathOf("market")}", "--set", "share=1",
            "--set", "launches={count=4,arrivals=0}", "--replications", "1", "--output", bench.Shell.PathOf("out"))
                .Succeeded();

        // Having passed it over she is refused nothing, and so comes back for it.
        Assert.Equal(["1", "0", "1", "0"], bench.Table("out/launches.csv").Select(row => row["served"]));
    }

    [Fact]
    public void A_misspelt_class_or_a_bad_setting_is_explained()
    {
        Shell.Run("run", Example, "--set", "strategies.0.type=Eagre").Failed(2, "CustomStrategies.Eager");
        Shell
            .Run("run", Example, "--set", "strategies.0.settings.premium=lots")
            .Failed(2, "could not be created", "lots");
    }

    [Theory]
    [InlineData("actors", nameof(Throws), "120s", "The strategy of buyer '4' failed: no luck")]
    [InlineData("direct", nameof(Throws), "120s", "The strategy of buyer '4' failed: no luck")]
    [InlineData("actors", nameof(Sleeps), "1s", "Buyer '4' gave no answer")]
    [InlineData("direct", nameof(Sleeps), "1s", "Buyer '4' gave no answer")]
    public void A_faulty_strategy_ends_the_run_with_exit_3_and_its_buyer_s_name(
        string engine,
        string type,
        string timeout,
        string message) =>
        Shell
            .Run(
                "run",
                Shell.Paper,
                "--engine",
                engine,
                "--strategy",
                $"4=custom:type={type},assembly=\"\"\"{GetType().Assembly.Location}\"\"\"",
                "--config",
                shell.Write("timeout.conf", $"mapr.answer-timeout = {timeout}"))
            .Failed(3, message);

    public void Dispose() => shell.Dispose();

    public sealed class Throws : ValueStrategy
    {
        public override Valuation ActOn(Buyer buyer) => throw new InvalidOperationException("no luck");
    }

    public sealed class Sleeps : ValueStrategy
    {
        public override Valuation ActOn(Buyer buyer)
        {
            Thread.Sleep(Timeout.Infinite);
            return buyer.Values;
        }
    }
}
