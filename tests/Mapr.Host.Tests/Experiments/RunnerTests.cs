using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Host.Tests.Experiments;

public sealed class RunnerTests
{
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
