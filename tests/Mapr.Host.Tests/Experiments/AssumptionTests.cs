using static Mapr.Host.Tests.Experiments.Bench;

namespace Mapr.Host.Tests.Experiments;

public sealed class AssumptionTests : IDisposable
{
    // One flat. Where demand is strong both buyers would pay 120 for it, and where it is weak neither would.
    private const string Study = """
        market = market, baselines = off, engine = direct, replications = 5, seed = 1, mechanism = lottery
        sweep { floor-scale = [1, 1.2], market = [market, weak] }
        assumptions = [market]
        labels { market = [strong demand, weak demand], floor-scale { 1.2 = higher prices } }

        """;

    private readonly Bench bench = new();

    public AssumptionTests()
    {
        bench.Shell.Market("item,floor,cap\nflat,100,110\n", "buyer,flat\na,200\nb,200\n");
        bench.Shell.Write("weak/items.csv", "item,floor,cap\nflat,100,110\n");
        bench.Shell.Write("weak/values.csv", "buyer,flat\na,105\nb,105\n");
    }

    public void Dispose() => bench.Dispose();

    [Fact]
    public void Policies_are_compared_under_the_same_assumptions()
    {
        bench.Run(Study).Succeeded();

        Assert.Equal(
            ["3>1", "4>2"],
            bench.Table("out/differences.csv").Select(row => $"{row["cell"]}>{row["reference"]}").Distinct());
    }

    [Theory]
    [InlineData("1.2", "revenue", "-100,20,mixed")]
    [InlineData("1.2", "buyer_surplus", "-20,-5,falls")]
    [InlineData("1.2", "welfare", "-105,0,unclear")]
    [InlineData("1.04", "revenue", "4,4,rises")]
    [InlineData("1.04", "share_served", "0,0,same")]
    public void The_ranges_give_the_extremes_and_a_verdict(string scale, string measure, string expected)
    {
        bench.Run(Study, "out", "--set", "sweep.floor-scale=[1, 1.04, 1.2]", "--replications", "30").Succeeded();
        string[] lines = bench.Files("out")["ranges.csv"].Split('\n');

        Assert.Equal("floor-scale,measure,least,most,verdict", lines[0]);
        Assert.Contains($"{scale},{measure},{expected}", lines);
        Assert.DoesNotContain(lines, line => line.StartsWith("1,", StringComparison.Ordinal));
    }

    [Fact]
    public void The_answer_says_what_a_sign_depends_on_in_the_scenarios_own_words() => Assert.Contains(
        "The effect on revenue depends on the market: it rises by $20 with strong demand, and it falls by $100 with "
            + "weak demand.",
        bench.Run(Study + "currency = \"$\"").Succeeded());

    [Fact]
    public void Labels_and_assumptions_may_change_when_a_folder_is_resumed()
    {
        bench.Run(Study).Succeeded();
        var again = bench.Run(Study + "assumptions = [], currency = EUR, labels.market = [a, b]");

        Assert.Contains("20 of 20 runs already done", again.Error);
        Assert.DoesNotContain("ranges.csv", bench.Files("out").Keys);
    }

    [Fact]
    public void The_saved_scenario_repeats_a_study_whose_assumption_a_flag_fixed()
    {
        bench.Run(Study, "out", "--set", $"market=\"{bench.Shell.PathOf("weak").Replace('\\', '/')}\"").Succeeded();
        Shell.Run("experiment", bench.Shell.PathOf("out/scenario.json"), "--output", bench.Shell.PathOf("again"))
            .Succeeded();

        Assert.Equal(bench.Files("out")["runs.csv"], bench.Files("again")["runs.csv"]);
    }

    [Fact]
    public void Named_policies_need_not_be_every_combination()
    {
        bench.Run("""
            market = market, baselines = off, engine = direct, replications = 2, seed = 1
            policies { today { mechanism = lottery }, dearer { mechanism = lottery, floor-scale = 1.5 }, auction {} }
            reference { policy = auction }
            """).Succeeded();
        Shell.Run("experiment", bench.Shell.PathOf("out/scenario.json"), "--output", bench.Shell.PathOf("again"))
            .Succeeded();

        Assert.Equal(
            [("today", -10), ("dearer", 40)],
            bench.Table("again/differences.csv")
                .Where(row => (row["measure"], row["treatment"]) == ("revenue", "auction"))
                .Select(row => (row["policy"], Number(row["mean"]))));
    }

    [Theory]
    [InlineData("assumptions = [floor-scal]", "Did you mean 'floor-scale'?")]
    [InlineData("reference { market = weak }", "is an assumption")]
    [InlineData("labels.market = [one]", "needs a label for each of its 2")]
    [InlineData("labels.floor-scale.3 = high", "is not a swept value")]
    [InlineData("labels.mechanism = [a]", "is not swept")]
    [InlineData("policies { a { floor-scale = 2 } }", "is also in `sweep`")]
    [InlineData("policies { a { seed = 2 } }", "cannot differ between policies")]
    public void A_mistake_is_named(string keys, string message) => bench.Run(Study + keys).Failed(2, message);

    [Theory]
    [InlineData("100,110", "floor-scale=1.05", "105,110")]
    [InlineData("100,110", "floor-scale=1.259", "125,125")]
    [InlineData("-15,0", "floor-scale=1.1", "-17,0")]
    [InlineData("100,120", "floor-scale=1.1 band-scale=0.5 cap-scale=2", "110,230")]
    [InlineData("100,", "floor-scale=2", "200,")]
    public void Floors_are_scaled_and_rounded_down_before_the_caps_are(string band, string keys, string expected)
    {
        string market = bench.Shell.Market($"item,floor,cap\nflat,{band}\n", "buyer,flat\na,900\n");
        string[] flags = [.. keys.Split(' ').SelectMany(key => (string[])["--set", key])];

        Assert.Contains(
            $"\nflat,{expected},",
            Shell.Run(["run", market, "--seed", "1", "--format", "csv", "--table", "items", .. flags]).Succeeded());
    }
}
