using static Mapr.Host.Tests.Experiments.Bench;

namespace Mapr.Host.Tests.Experiments;

public sealed class RefusalTests : IDisposable
{
    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData("replicatons = 3", "Did you mean 'replications'?")]
    [InlineData("sweep { populaton = [5] }", "Did you mean 'population'?")]
    [InlineData("sweep { generate.byers = [5] }", "Did you mean 'buyers'?")]
    [InlineData("sweep { order = [prices-first, papre] }", "order = papre): 'order' cannot be 'papre'")]
    [InlineData("sweep { strategies.0.item = [i1, i99] }", "'i99', which is not an item")]
    [InlineData("sweep { strategies.3.item = [i1] }", "has no 'strategies.3'")]
    [InlineData("sweep { strategies.0.share = [1] }", "sets one key twice")]
    [InlineData("sweep { order = [] }", "'sweep.order' needs a list of values")]
    [InlineData("sweep { seed = [1, 2] }", "'sweep.seed' cannot be swept")]
    [InlineData("sweep { generate.scale = [100, 1e12] }\norder = paper", "--order prices-first")]
    [InlineData("replications = 0", "'replications' must be a whole number from 1")]
    [InlineData("replications = 300000", "1,200,000 runs, and the limit is 1,000,000")]
    [InlineData("baselines = maybe", "must be true or false")]
    [InlineData("format-version = 2", "is newer than this Mapr")]
    public void A_mistake_in_any_cell_is_reported_before_anything_is_written(string line, string words)
    {
        bench.Run(Inflaters + line).Failed(2, words);

        Assert.False(Directory.Exists(bench.Shell.PathOf("out")));
    }

    [Fact]
    public void A_vast_sweep_is_refused_without_being_listed()
    {
        var axes = Enumerable.Range(0, 12).Select(key => $"key{key} = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]");

        bench.Run($"generate {{ }}\nsweep {{ {string.Join(", ", axes)} }}")
            .Failed(2, "1,000,000,000,000 combinations, and the limit is 10,000");
    }

    [Theory]
    [InlineData("market = x\nsweep { population = [1] }", "needs a `generate` block")]
    [InlineData("generate { buyers = 3 }\nsweep { share = [1] }", "needs exactly one entry of `strategies`")]
    public void A_short_key_needs_something_to_stand_for(string scenario, string words) =>
        bench.Run(scenario).Failed(2, words);

    [Theory]
    [InlineData("seed = 8", "its seed is 7, not 8")]
    [InlineData("replications = 5", "a different experiment")]
    [InlineData("generate.units = 2", "a different experiment")]
    public void The_folder_of_a_different_scenario_is_left_as_it_was(string line, string words)
    {
        bench.Run(Inflaters + "engine = direct").Succeeded();
        var before = bench.Files("out");
        bench.Run(Inflaters + line).Failed(2, words);

        Assert.Equal(before, bench.Files("out"));
    }

    [Fact]
    public void A_market_file_counts_by_its_content()
    {
        const string Scenario = "market = market\nreplications = 2\nengine = direct";
        bench.Shell.Market("item\na\n", "buyer,a\nx,5\n");
        bench.Run(Scenario).Succeeded();

        bench.Shell.Market("item\r\na\r\n", "buyer,item,value\nx,a,5\n");
        Assert.Contains("2 of 2 runs already done", bench.Run(Scenario).Error);

        bench.Shell.Market("item\na\n", "buyer,a\nx,6\n");
        bench.Run(Scenario).Failed(2, "market files differ");
    }

    [Theory]
    [InlineData("runs.csv", "mine", "a runs.csv but no journal.jsonl")]
    [InlineData("journal.jsonl", "mine", "cannot read")]
    [InlineData("journal.jsonl", """{"formatVersion":2,"maprVersion":"9","fingerprint":"","seed":1}""", "format 2")]
    [InlineData("journal.jsonl", """{"formatVersion":1,"maprVersion":"9","fingerprint":"","seed":1}""", "Mapr 9")]
    public void Files_from_elsewhere_are_not_overwritten(string name, string text, string words)
    {
        string path = bench.Shell.Write($"out/{name}", text);
        bench.Run(Inflaters).Failed(2, words);

        Assert.Equal(text, File.ReadAllText(path));
    }

    [Fact]
    public void An_output_that_is_a_file_is_refused()
    {
        bench.Shell.Write("out", "");

        bench.Run(Inflaters).Failed(2, "Cannot create the folder");
    }
}
