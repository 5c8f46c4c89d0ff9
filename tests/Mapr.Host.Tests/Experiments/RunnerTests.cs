using Mapr.Core.Markets;
using Mapr.Core.Strategies;
using Mapr.Host.Experiments;
using Mapr.Host.Running;
using Mapr.Host.Scenarios;

namespace Mapr.Host.Tests.Experiments;

public sealed class RunnerTests
{
    [Theory]
    [InlineData("actors", 1, 1)]
    [InlineData("actors", 10, 2)]
    [InlineData("direct", 10, 8)]
    public void Runs_go_side_by_side_only_as_far_as_the_largest_cell_fits(string engine, long megabytes, int expected)
    {
        string scenario = $"generate.items = 10\nsweep.population = [1000, 10]\nengine = {engine}";
        var experiment = new Experiment(new Setting(HoconText.Parse(scenario, "test"), "test"), pinned: []);
        using var job = new Job(new Terminal(Stream.Null, TextWriter.Null), CancellationToken.None);
        var rehearsal = new Rehearsal(experiment, seed: 1, new MarketCache(), job);

        Assert.Equal(expected, rehearsal.RunsWithin(megabytes * 1_000_000, most: 8));
    }

    [Fact]
    public void A_failed_run_is_named_and_those_before_it_are_kept()
    {
        using var bench = new Bench();
        string assembly = typeof(FailsAmongManyItems).Assembly.Location.Replace('\\', '/');
        string scenario = $$"""
            generate.items = 2
            strategies = [{ buyers = [b3], kind = custom, type = FailsAmongManyItems, assembly = "{{assembly}}" }]
            sweep."generate.items" = [2, 9]
            replications = 3
            """;

        bench.Run(scenario, "out", "--parallel", "1").Failed(3, "run 4 (seed ", "'b3'");
        Assert.Equal(1 + 3, File.ReadAllLines(bench.Shell.PathOf("out/journal.jsonl")).Length);
    }

    public sealed class FailsAmongManyItems : ValueStrategy
    {
        public override Valuation ActOn(Buyer buyer) =>
            buyer.Items.Count < 9 ? buyer.Values : throw new InvalidOperationException("Too many items.");
    }
}
