using System.Text.RegularExpressions;
using Mapr.Core;
using Mapr.Experiments.Scenarios;
using Mapr.Experiments.Sweeps;

namespace Mapr.Experiments.Tests.Scenarios;

public sealed partial class MutatedScenarioTests : IDisposable
{
    private const int Trials = 3_000;

    private static readonly string[] Scenarios =
    [
        """
        market = market, round = 0.5, layout = wide, column { units = seats }, ignore-column = [note], skip-row = Sum
        strategies = [{ buyers = [x], kind = as-if, values { a = 7 } }, { share = 50%, kind = shade, factor = 0.5 }]
        sweep { mechanism = [mapr, priority], cap-scale = [1, 1.5] }
        """,
        """
        generate { buyers = 9, items = 3, units = 2, values = income, scale = 20 }
        groups { low { chances = 2, priority = 1, reserve { i1 = 1, "*" = 50% } } }
        lottery-order = random, seed = 3, band-scale = 2, caps = on, replications = 2
        """,
        """
        generate { items = 2, scale = 9 }, order = paper, max-rounds = 500, title = "A study"
        strategies { share = 20%, kind = inflate, name = liars }
        sweep { population = [3, 5], share = [0, 50%] }
        """,
        """
        items = market/items.csv, values = market/values.csv, tick = 1, column = ["units=seats"], skip-row = [Sum]
        strategies = [{ buyers = [x], kind = scripted, demands = [[a], [null]] }, { buyers = y, kind = noisy }]
        sweep.strategies.1.kind = [shill, informed]
        """,
    ];

    private static readonly string[] Scraps =
    [
        "", "null", "[]", "{}", "[null]", "[[1]]", "{ a = 1 }", "[{}]", "\"\"", "\"\\u0000\"", "0", "-1", "0.5",
            "1e400",
        "1e-28", "79228162514264337593543950335", "101%", "on", "a", "x", "sweep", "generate", "strategies", "share",
        "values", "column", "groups", "round", "{", "}", "[", "]", ",", "=", ".", "\"", "\n", "#",
    ];

    private readonly Scratch scratch = new();

    [Fact]
    public void A_mutated_scenario_runs_or_is_refused_with_a_cause()
    {
        scratch.Market("item,floor,cap,seats,note\na,1,4,1,new\nb,0,,2,\n", "buyer,a,b\nx,8,5\ny,7,6\nSum,15,11\n");
        Assert.All(Scenarios, text => Assert.Null(FailureOf(text)));
        var random = new Random(1);
        int ran = 0;
        for (int trial = 0; trial < Trials; trial++)
        {
            string text = Mutated(Scenarios[trial % Scenarios.Length], random);
            text = random.Next(3) == 0 ? Mutated(text, random) : text;

            var failure = FailureOf(text);

            Assert.True(failure is null or InvalidInputException or AuctionFailedException, $"{text}\n{failure}");
            ran += failure is null ? 1 : 0;
        }

        // Otherwise only the parser would have been tried.
        Assert.InRange(ran, Trials / 50, Trials);
    }

    public void Dispose() => scratch.Dispose();

    /// <summary>Puts a scrap in the place of a word, a whole list or a whole block.</summary>
    private static string Mutated(string text, Random random)
    {
        var places = (random.Next(4) == 0 ? Bracketed() : Word()).Matches(text);
        var place = places[random.Next(places.Count)];
        return text[..place.Index] + Scraps[random.Next(Scraps.Length)] + text[(place.Index + place.Length)..];
    }

    [GeneratedRegex(@"[\w%./-]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\[[^\[\]]*\]|\{[^{}]*\}")]
    private static partial Regex Bracketed();

    private Exception FailureOf(string text) => Record.Exception(() =>
    {
        var simulator = new Simulator();
        foreach (var cell in new Experiment(new ScenarioBuilder(scratch.Write("s.conf", text))).Cells)
        {
            simulator.Run(simulator.SetUp(cell.Scenario, defaultSeed: 1));
        }
    });
}
