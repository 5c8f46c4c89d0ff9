using Mapr.Core.Analysis;
using Mapr.Core.Markets;
using Mapr.Experiments;
using Mapr.Experiments.Games;
using Mapr.Experiments.Scenarios;

namespace Mapr.Reports.Tests;

public class LyingReportTests
{
    [Fact]
    public void Writing_a_search_an_estimate_or_a_game_asks_no_buyer_anything()
    {
        int questions = 0;
        var counting = new Reporter((buyer, request) =>
        {
            Interlocked.Increment(ref questions);
            return request.DemandOf(buyer.Values);
        });
        var market = new MarketBuilder().AddItem("a", 0, 0).AddItem("b", 0, 0)
            .AddBuyer("x", 4, 5).AddBuyer("y", 1, null).AddBuyer("z", null, 1).Build();
        var scenario = ScenarioBuilder.For(market, "three").DefineStrategy(counting)
            .SetStrategies("z=Reporter").Build();
        var setup = new Simulator().SetUp(scenario, defaultSeed: 1);
        var game = new GameReport(new Game(scenario).Solve());
        ResultReport[] reports =
        [
            new ManipulationReport(setup, Manipulation.Search(setup.Profile, setup.Settings, [new([0])])),
            new GainEstimateReport(setup, GainEstimate.Of(setup.Profile, setup.Settings)),
            game,
        ];
        int asked = questions;

        game.ToHtml();
        foreach (var report in reports)
        {
            report.WriteText(TextWriter.Null);
            report.WriteJson(Stream.Null);
            report.WriteCsv(Stream.Null);
        }

        Assert.True(asked > 0);
        Assert.Equal(asked, questions);
    }
}
