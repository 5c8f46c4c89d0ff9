using System.Diagnostics;

namespace Mapr.Host.Tests;

/// <summary>What only a real process shows: signals, pipes and the two output streams.</summary>
public sealed class ProcessTests : IDisposable
{
    private readonly Shell shell = new();

    [Fact]
    public async Task The_library_example_runs_and_the_docs_show_it_as_it_is()
    {
        using var example = Start("Library", Shell.Paper, shell.Folder);

        string said = (await example.StandardOutput.ReadToEndAsync()).ReplaceLineEndings("\n");
        Assert.StartsWith("5 buyers, 4 items.\nWith band-scale = 0.5, mean revenue is ", said);
        Assert.Contains("600 runs", await File.ReadAllTextAsync(shell.PathOf("report.html")));
        Assert.Contains(
            await File.ReadAllTextAsync(Path.Join(Shell.Repository, "examples", "library", "Program.cs")),
            await File.ReadAllTextAsync(Path.Join(Shell.Repository, "docs", "library.md")));
    }

    [Fact]
    public async Task Akka_is_quiet_by_default_and_shows_the_messages_on_standard_error_when_verbose()
    {
        using Process quiet = Start("mapr", "run", Shell.Paper, "--seed", "1"),
            verbose = Start("mapr", "run", Shell.Paper, "--seed", "1", "--verbose");
        string log = await verbose.StandardError.ReadToEndAsync();

        Assert.Empty(await quiet.StandardError.ReadToEndAsync());
        Assert.Equal(await quiet.StandardOutput.ReadToEndAsync(), await verbose.StandardOutput.ReadToEndAsync());
        Assert.All(["PriceAnnouncement", "DemandReport", "LotteryDraw", "FinalAllocation"], message =>
            Assert.Contains(message, log));
    }

    [UnixFact]
    public async Task SIGTERM_gives_exit_130_and_leaves_no_file()
    {
        string market = shell.Market("item\na\n", "buyer,a\nx,2000000000\ny,2000000000\n");
        Directory.CreateDirectory(shell.PathOf("out"));
        using var mapr = Start(
            "mapr",
            "run",
            market,
            "--order",
            "paper",
            "--max-rounds",
            "2100000000",
            "--output",
            shell.PathOf("out/r.json"));

        // It announces its fresh seed just before the auction starts.
        await mapr.StandardError.ReadLineAsync();
        using var kill = Process.Start("sh", ["-c", $"kill -TERM {mapr.Id}"]);
        await mapr.WaitForExitAsync();

        Assert.Equal((130, "mapr: Interrupted.\n"), (mapr.ExitCode, await mapr.StandardError.ReadToEndAsync()));
        Assert.Empty(Directory.GetFiles(shell.PathOf("out")));
    }

    [UnixFact]
    public async Task A_closed_pipe_ends_quietly()
    {
        using var mapr = Start(
            "mapr",
            "run",
            shell.Write("s.conf", "generate.buyers = 20000, engine = direct, seed = 1"),
            "--format",
            "csv");
        await mapr.StandardOutput.ReadLineAsync();
        mapr.StandardOutput.Close();
        await mapr.WaitForExitAsync();

        Assert.Equal((0, ""), (mapr.ExitCode, await mapr.StandardError.ReadToEndAsync()));
    }

    [Fact]
    public async Task Under_a_memory_cap_too_many_actors_are_refused_and_the_direct_engine_still_runs()
    {
        string scenario = shell.Write("s.conf", "generate { buyers = 400000, items = 2 }, seed = 1");
        using Process actors = StartCapped("actors"), direct = StartCapped("direct");
        await Task.WhenAll(actors.WaitForExitAsync(), direct.WaitForExitAsync());

        Assert.Equal((2, 0), (actors.ExitCode, direct.ExitCode));
        Assert.Contains("256 MB is available. Use `--engine direct`", await actors.StandardError.ReadToEndAsync());

        Process StartCapped(string engine)
        {
            var start = Describe("mapr", "run", scenario, "--engine", engine, "--output", shell.PathOf(engine));
            start.Environment["DOTNET_GCHeapHardLimit"] = "0x10000000";
            return Process.Start(start);
        }
    }

    public void Dispose() => shell.Dispose();

    private static Process Start(string program, params string[] arguments) =>
        Process.Start(Describe(program, arguments));

    private static ProcessStartInfo Describe(string program, params string[] arguments) =>
        new("dotnet", [Path.Join(AppContext.BaseDirectory, program + ".dll"), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
}
