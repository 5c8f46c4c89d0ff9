using Mapr.Core;
using Mapr.Core.Markets;
using Mapr.Core.Measures;
using Mapr.Core.Mechanisms.SealedBid;
using Mapr.Core.Strategies;
using Mapr.Experiments.Games;
using Mapr.Experiments.Scenarios;
using Mapr.Experiments.Sweeps;

namespace Mapr.Experiments.Tests.Scenarios;

public sealed class MadeInCodeTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_market_and_a_strategy_made_in_code_give_the_runs_of_their_files()
    {
        Run(InCode(version: null), "code");
        Run(new ScenarioBuilder(Scratch.Paper).SetStrategies("40%=shade:factor=0.5,name=half"), "files");

        Assert.Equal(
            File.ReadAllText(scratch.PathOf("files/runs.csv")), File.ReadAllText(scratch.PathOf("code/runs.csv")));
    }

    [Fact]
    public void A_folder_resumes_only_under_the_same_version_of_what_mapr_cannot_see_into()
    {
        Run(InCode("1"), "versioned");
        Run(InCode("1"), "versioned");
        Run(InCode(version: null), "unversioned");

        Assert.Throws<InvalidInputException>(() => Run(InCode("2"), "versioned"));
        Assert.Throws<InvalidInputException>(() => Run(InCode(version: null), "unversioned"));
    }

    [Fact]
    public void A_mechanism_made_in_code_can_be_swept()
    {
        var result = Run(
            ScenarioBuilder.For(PaperExample.Market, "paper").DefineMechanism(new NoSale())
                .Assign("sweep.mechanism=[mapr, NoSale]"),
            "out");

        Assert.Equal([20, 0], result.Experiment.Cells.Select(cell => result.Estimate(cell, Measure.Revenue)?.Mean));
    }

    [Fact]
    public void A_strategy_made_in_code_can_be_on_the_menu_of_a_game()
    {
        var own = new Game(InCode(version: null).Build(), "half").Solve();
        var builtIn = new Game(new ScenarioBuilder(Scratch.Paper).Build(), "shade:factor=0.5,name=half").Solve();

        Assert.NotEmpty(own.Equilibria);
        Assert.Equal(builtIn.Equilibria.Select(one => one.Shares), own.Equilibria.Select(one => one.Shares));
    }

    [Fact]
    public void Keys_for_reading_files_and_names_that_are_taken_are_refused()
    {
        var builder = ScenarioBuilder.For(PaperExample.Market, "paper");

        Assert.Contains("`tick`", Assert.Throws<InvalidInputException>(builder.Set("tick", "2").Build).Message);
        Assert.Throws<InvalidInputException>(() => builder.DefineStrategy(new ShadeStrategy(0.5m)));
    }

    private static ScenarioBuilder InCode(string version) =>
        ScenarioBuilder.For(PaperExample.Market, "paper").DefineStrategy(new Half(), version).SetStrategies("40%=half");

    private ExperimentResult Run(ScenarioBuilder scenario, string folder) => new Simulator()
        .RunExperiment(new Experiment(scenario.Assign("seed=1").Assign("replications=5")), scratch.PathOf(folder));

    private sealed class Half : ValueStrategy
    {
        public override string Name => "half";

        public override Valuation ActOn(Buyer buyer) =>
            Valuation.Of(buyer.Values.Entries.Select(entry => (entry.Item, entry.Value / 2)));
    }

    private sealed class NoSale : SealedBidMechanism
    {
        public override SealedBidResult Allocate(SealedBids bids, Lots lots) =>
            new([.. bids.Items.Select(item => item.Floor)], [.. bids.Buyers.Select(_ => Item.Nothing)]);
    }
}
