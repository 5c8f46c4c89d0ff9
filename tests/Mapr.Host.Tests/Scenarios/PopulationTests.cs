using Mapr.Files;

namespace Mapr.Host.Tests.Scenarios;

/// <summary>Markets whose buyers are built from counts, or from rankings and prices.</summary>
public sealed class PopulationTests : IDisposable
{
    private const string Projects =
        "project,price,units,applicants,first-timer applicants\nN,1000,1,3,2\nS,2000,1,2,0\n";

    private readonly Shell shell = new();

    private string Table => shell.Write("projects.csv", Projects);

    public void Dispose() => shell.Dispose();

    [Theory]
    [InlineData("run")]
    [InlineData("expect")]
    [InlineData("manipulate", "--buyer", "b1")]
    [InlineData("game", "--play", "sincere", "--play", "inflate", "--runs", "20")]
    public void Every_command_says_what_is_data_and_what_is_assumed(params string[] command)
    {
        string Output(string format) => Shell.Run([.. command, Table, "--seed", "1", "--format", format]).Succeeded();

        Assert.Contains("Data: prices, units and the applicants for each item, by group.", Output("table"));
        Assert.Contains("\"assumed\":{\"premium\":0.15,", Output("json"));
        Assert.Contains("what each buyer would pay (premium 15%", Output("csv"));
    }

    [Theory]
    [InlineData("Flat,Price (S$),No. of flats,No. of applicants,Senior Applicants")]
    [InlineData("item,price,units,Total applications,Applications (Senior)")]
    [InlineData("name,floor,supply,applicants,Senior_applicants")]
    public void The_library_builds_the_buyers_that_a_table_counts(string header)
    {
        var market = MarketReader.Read(shell.Write("counts.csv", $"{header}\na,\"1,000\",1,3,1\nb,900,1,1,\n"));

        Assert.Equal(["Senior", "other", "other", "other"], market.Groups);
        Assert.Equal([1000, 900], market.Items.Select(item => item.Floor));
    }

    [Fact]
    public void Counts_with_no_prices_are_an_allocation_in_rank_points()
    {
        var result = Shell.Json("run", shell.Write("c.csv", "item,units,applicants\na,1,2\nb,1,1\n"), "--seed", "1");

        Assert.Equal(("rank points", 0), ((string)result["amounts"], (int)result["summary"]["revenue"]));
    }

    [Theory]
    [InlineData("a,5,-1,0", "row 2, column 3 'applicants'")]
    [InlineData("a,5,2.5,0", "row 2, column 3 'applicants'")]
    [InlineData("a,5,,0", "row 2, column 3 'applicants': the number of applicants is missing")]
    [InlineData("a,5,2,3", "the groups have 3 applicants")]
    [InlineData("a,5,60000000,0\nb,5,60000000,0", "row 3, column 3 'applicants': the applicants up to here")]
    [InlineData("a,,1,0", "the price is missing")]
    public void A_bad_count_is_refused_with_its_place(string rows, string words) =>
        Shell.Run("run", shell.Write("c.csv", $"item,price,applicants,old applicants\n{rows}\n"), "--seed", "1")
            .Failed(2, words);

    [Theory]
    [InlineData("premium=15")]
    [InlineData("spread=-1")]
    [InlineData("falloff=101%")]
    [InlineData("choices=0")]
    [InlineData("demand=-1")]
    [InlineData("income-effect=9")]
    [InlineData("premum=5%")]
    public void An_assumption_out_of_range_is_refused_by_its_key(string setting) =>
        Shell.Run("run", Table, "--seed", "1", "--set", $"assume.{setting}")
            .Failed(2, $"'assume.{setting.Split('=')[0]}'");

    [Fact]
    public void Assumptions_are_refused_beside_real_values() =>
        Shell.Run("run", Shell.Paper, "--seed", "1", "--set", "assume.premium=5%").Failed(2, "has values of its own");

    [Fact]
    public void Rankings_use_market_prices_and_incomes()
    {
        string market = shell.Market("item,price,units,market price\na,100,3,200\n", "buyer,choice 1\nx,a\ny,a\nz,a\n");
        shell.Write("market/buyers.csv", "buyer,Household income\nx,\"20,000\"\ny,40000\nz,60000\n");

        var result = Shell.Json("run", market, "--seed", "1", "--set", "assume.spread=0");

        Assert.Equal([50, 100, 150], result["buyers"].AsArray().Select(buyer => (int)buyer["profit"]));
    }

    [Fact]
    public void A_written_population_and_a_saved_result_agree_with_the_run()
    {
        string[] flags = ["--seed", "4", "--set", "assume.premium=30%", "--set", "groups.first-timer.reserve=100%"];
        Shell.Run(["generate", "--from", Table, "--output", shell.PathOf("built"), .. flags]).Succeeded();

        var direct = Shell.Json(["run", Table, .. flags]);

        Assert.Equal($"{direct["buyers"]}", $"{Shell.Json("run", shell.PathOf("built"), "--seed", "4")["buyers"]}");
        Shell.Run("verify", Table, shell.Write("result.json", direct.ToJsonString())).Succeeded();
    }

    [Theory]
    [InlineData(Projects, "0.05 0.15 0.4")]
    [InlineData(Projects, "0.05 0.15 0.4", "--set", "launches.count=3", "--set", "assume.spread=0.1")]
    [InlineData(Projects, "0.01 0.02", "--set", "sweep.assume.premium=[1%, 2%]")]
    [InlineData(Projects, "", "--set", "assume.premium=9%")]
    [InlineData("item,price,market price,applicants\na,5,9,2\n", "")]
    public void An_experiment_sweeps_the_premium_unless_it_is_settled(
        string table, string premiums, params string[] flags)
    {
        string report = Experiment(shell.Write("t.csv", table), flags).Succeeded();

        string[][] rows = [.. File.ReadLines(shell.PathOf("out/runs.csv")).Select(line => line.Split(','))];
        int column = Array.IndexOf(rows[0], "assume.premium");
        Assert.Equal(premiums, column < 0 ? "" : string.Join(' ', rows.Skip(1).Select(row => row[column]).Distinct()));
        Assert.Contains("Assumed: incomes", report);
    }

    [Fact]
    public void An_experiment_resumes_on_the_same_counts_and_not_on_others()
    {
        Experiment(Table).Succeeded();

        Assert.Contains("Resuming", Experiment(Table).Error);
        Assert.Equal(2, Experiment(shell.Write("projects.csv", Projects.Replace("3,2", "4,2"))).Code);
    }

    [Fact]
    public void Comparing_MAPR_with_a_queue_under_reserves_warns_until_a_rule_is_chosen()
    {
        string[] reserve = ["--set", "groups.first-timer.reserve=1"];

        Assert.Contains("The two reserve rules differ", Experiment(Table, reserve).Output);
        Directory.Delete(shell.PathOf("out"), recursive: true);
        var chosen = Experiment(Table, [.. reserve, "--set", "reserve-rule=minimum"]);
        Assert.DoesNotContain("rules differ", chosen.Succeeded() + chosen.Error);
    }

    private Shell.Result Experiment(string market, params string[] flags) => Shell.Run(
        ["experiment", market, "--seed", "1", "--replications", "2", "--engine", "direct",
            "--output", shell.PathOf("out"),
            .. flags]);
}
