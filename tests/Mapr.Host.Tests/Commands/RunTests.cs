using System.Text.Json.Nodes;

namespace Mapr.Host.Tests.Commands;

public sealed class RunTests : IDisposable
{
    private readonly Shell shell = new();

    [Fact]
    public void The_paper_s_example_gives_the_documented_JSON()
    {
        var result = Shell.Json("run", Shell.Paper, "--order", "paper", "--seed", "2");

        Assert.Equal(
            (1, "paper", 2, true),
            ((int)result["formatVersion"], (string)result["order"], (int)result["seed"], (bool)result["equilibrium"]));
        Assert.Equal(
            (32, 20, 7),
            ((int)result["summary"]["welfare"], (int)result["summary"]["revenue"], (int)result["summary"]["rounds"]));
        Assert.Null(result["summary"]["seconds"]);
        Assert.Equal("""{"item":"a","price":5,"sold":1}""", result["items"][0].ToJsonString());
        Assert.Equal("""{"buyer":"1","item":null,"profit":0,"rationed":["c"]}""", result["buyers"][0].ToJsonString());
        Assert.Equal("""[{"item":"c","entrants":2,"winner":"2"}]""", result["lotteries"].ToJsonString());
        Assert.Empty(result["inconsistent"].AsArray());
    }

    [Theory]
    [InlineData("table")]
    [InlineData("json")]
    [InlineData("csv")]
    public void Both_engines_give_the_same_bytes(string format) => Assert.Equal(
        Shell.Run("run", Shell.Paper, "--seed", "1", "--format", format, "--engine", "actors").Succeeded(),
        Shell.Run("run", Shell.Paper, "--seed", "1", "--format", format, "--engine", "direct").Succeeded());

    [Fact]
    public void A_fresh_seed_is_printed_and_repeats_the_run()
    {
        string first = Shell.Run("run", Shell.Paper, "--format", "json").Succeeded();

        Assert.Equal(
            first,
            Shell.Run("run", Shell.Paper, "--format", "json", "--seed", $"{JsonNode.Parse(first)["seed"]}").Output);
    }

    [Fact]
    public void Decimal_amounts_come_back_exactly_in_the_user_s_units()
    {
        string market = shell.Market("item,floor,cap\n007,0.1,\n", "buyer,007\nx,0.30\ny,1000000000.07\n");

        Assert.Equal(
            "buyer,item,price,profit,rationed,strategy,group\nx,,,0,,sincere,\ny,007,0.3,999999999.77,,sincere,\n",
            Shell.Run("run", market, "--format", "csv").Succeeded());
        Assert.Equal(
            "item,floor,cap,units,price,sold\n007,0.1,,1,0.3,1\n",
            Shell.Run("run", market, "--format", "csv", "--table", "items").Output);
    }

    [Fact]
    public void Items_called_o_none_and_1_are_only_names()
    {
        var result = Shell.Json(
            "run",
            shell.Market("item\no\nnone\n1\n", "buyer,o,none,1\nw,,,\nx,5,,\ny,,5,\nz,,,5\n"));

        Assert.Equal([null, "o", "none", "1"], result["buyers"].AsArray().Select(buyer => (string)buyer["item"]));
    }

    [Theory]
    [InlineData("item,floor\na,3\n", "buyer,a\n", "0 buyers, 1 item")]
    [InlineData("item,floor\n", "buyer\nx\n", "1 buyer, 0 items")]
    public void A_market_with_no_buyers_or_no_items_runs(string items, string values, string heading)
    {
        string market = shell.Market(items, values);

        Assert.StartsWith($"market: {heading};", Shell.Run("run", market, "--trace").Succeeded());
        Assert.True((bool)Shell.Json("expect", market)["exact"]);
    }

    [Fact]
    public void The_trace_and_the_explanation_tell_the_story_of_Table_2()
    {
        string text = Shell
            .Run("run", Shell.Paper, "--order", "paper", "--seed", "2", "--trace", "--explain", "3")
            .Succeeded();

        Assert.Contains("│5│5│4│4│6│{d}│{d}││{b,d}│{a}│{d}│1:{c}3:{c}││", text.Replace(" ", ""));
        Assert.Contains("She gets b for 4. It is worth 5 to her, so her profit is 1.", text);
        Assert.Contains("She was rationed on it: draw 1 gave its last unit to buyer 2", text);
    }

    [Fact]
    public void A_large_market_is_summarised_and_says_how_to_get_the_rest()
    {
        string scenario = shell.Write(
            "town.conf",
            "generate { preset = town, buyers = 2000, items = 100 }, seed = 1, engine = direct");
        string summary = Shell.Run("run", scenario).Succeeded();

        Assert.InRange(summary.Split('\n').Length, 10, 40);
        Assert.Contains("--all", summary);
        Assert.Contains("b2000", Shell.Run("run", scenario, "--all").Succeeded());

    }

    [Fact]
    public void Prices_that_rise_together_are_not_refused_for_the_sum_of_their_rises()
    {
        string market = shell.Market(
            "item\na\nb\nc\nd\n",
            "buyer,a,b,c,d\n" + string.Concat("vwxyz".Select(buyer => $"{buyer},300000,300000,300000,300000\n")));
        string[] run = ["run", market, "--order", "paper", "--engine", "direct"];

        Assert.Equal(300_001, (int)Shell.Json(run)["summary"]["rounds"]);
        Shell.Run([.. run, "--max-rounds", "300001"]).Succeeded();
        Shell.Run([.. run, "--max-rounds", "300000"]).Failed(2, "at least 300,001 rounds");
    }

    [Fact]
    public void Paper_order_on_dollar_prices_says_what_to_use_instead() =>
        Shell
            .Run(
                "run",
                shell.Market("item,floor,cap\na,0,9000000\n", "buyer,a\nx,8000000\ny,7000000\n"),
                "--order",
                "paper")
            .Failed(2, "at least 7,000,001 rounds", "--order prices-first");

    [Theory]
    [InlineData("'order' cannot be 'papr'. Did you mean 'paper'?", "--order", "papr")]
    [InlineData("'seed' must be a whole number", "--seed", "1.5")]
    [InlineData("names '6', who is not a buyer", "--explain", "6")]
    [InlineData("See `mapr run --help`", "--sed", "1")]
    [InlineData("more than one way", "--values", "values.csv")]
    [InlineData("must look like WHO=KIND", "--strategy", "inflate")]
    public void Bad_usage_gets_exit_2_and_its_cause(string cause, params string[] flags) =>
        Shell.Run(["run", Shell.Paper, .. flags]).Failed(2, cause);

    [Theory]
    [InlineData("mapr.group-size = 0", "mapr.group-size must be")]
    [InlineData("mapr.answer-timout = 1s", "Did you mean 'answer-timeout'?")]
    [InlineData("akka.actor.provider = nonsense", "Akka cannot start")]
    public void Bad_settings_are_refused(string config, string cause) =>
        Shell.Run("run", Shell.Paper, "--config", shell.Write("my.conf", config)).Failed(2, cause);

    [Fact]
    public void Generate_gives_fixed_files_for_a_seed_and_the_same_market_as_a_scenario()
    {
        string[] generate =
        [
            "generate",
            "--buyers",
            "2",
            "--items",
            "3",
            "--choices",
            "2",
            "--values",
            "income",
            "--output",
            shell.PathOf("m"),
        ];
        Shell.Run([.. generate, "--seed", "5"]).Succeeded();
        string scenario = shell.Write("same.conf", "generate { buyers = 2, items = 3, choices = 2, values = income }");

        Assert.Equal(
            "item,floor,cap,units\ni1,193287,364968,1\ni2,153975,154497,1\ni3,291688,345468,1\n",
            File.ReadAllText(shell.PathOf("m/items.csv")));
        Assert.Equal(
            "buyer,item,value\nb1,i1,146172\nb1,i3,272602\nb2,i1,325300\nb2,i2,334664\n",
            File.ReadAllText(shell.PathOf("m/values.csv")));
        Assert.Equal(
            Shell.Run("run", scenario, "--seed", "5").Succeeded().Replace("A synthetic market: ", "m: "),
            Shell.Run("run", shell.PathOf("m"), "--seed", "5").Output);
        Shell.Run([.. generate, "--seed", "5"]).Succeeded();
        Shell.Run([.. generate, "--seed", "6"]).Failed(2, "--overwrite");
    }

    public void Dispose() => shell.Dispose();
}
