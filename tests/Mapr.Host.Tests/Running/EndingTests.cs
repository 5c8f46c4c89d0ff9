using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using Mapr.Core;
using Mapr.Experiments.Hocon;
using Mapr.Files.Output;
using Mapr.Host.Flags;
using Mapr.Host.Running;
using Mapr.Host.Tests.Input;

namespace Mapr.Host.Tests.Running;

/// <summary>A command ends cleanly on a machine that is short of something, or that hangs up on it.</summary>
public sealed class EndingTests : IDisposable
{
    private readonly Shell shell = new();

    // About 195,000 fit, on some runs and not on others.
    [Theory]
    [InlineData(220_000)]
    [InlineData(250_000)]
    [InlineData(320_000)]
    public async Task Actors_that_run_out_of_memory_end_with_exit_3_and_no_file(int buyers)
    {
        var start = Describe("run", "--set", $"generate.buyers={buyers}", "--seed", "1", "--output", shell.PathOf("r"));
        start.Environment["DOTNET_GCHeapHardLimit"] = "0x12C00000";
        using var mapr = Process.Start(start);

        var (code, error) = await EndOf(mapr);

        Assert.Equal(3, code);
        Assert.StartsWith("mapr: Out of memory.", error);
        Assert.Empty(Directory.GetFiles(shell.Folder));
    }

    [UnixFact]
    public async Task SIGHUP_gives_exit_130_and_leaves_no_file()
    {
        string market = shell.Market("item\na\n", "buyer,a\nx,2000000000\ny,2000000000\n");
        using var mapr = Process.Start(
            Describe("run", market, "--order", "paper", "--max-rounds", "2100000000", "--output",
                shell.PathOf("r.json")));

        // It announces its fresh seed just before the auction starts.
        await mapr.StandardError.ReadLineAsync();
        using var kill = Process.Start("sh", ["-c", $"kill -HUP {mapr.Id}"]);

        Assert.Equal((130, "mapr: Interrupted.\n"), await EndOf(mapr));
        Assert.Empty(Directory.GetFiles(shell.Folder));
    }

    [Fact]
    public async Task Without_ICU_it_runs_and_both_forms_of_an_accent_are_one_name()
    {
        var start = Describe(
            "run", AwkwardInputTests.PathOf("two-accents"), "--seed", "1", "--output", shell.PathOf("r.csv"));

        // A process that needed ICU would abort on not finding this one.
        start.Environment["DOTNET_SYSTEM_GLOBALIZATION_APPLOCALICU"] = "1.0";
        using var mapr = Process.Start(start);

        Assert.Equal((0, ""), await EndOf(mapr));
        Assert.StartsWith("Zoé,", Assert.Single(File.ReadLines(shell.PathOf("r.csv")).Skip(1)));
    }

    [Fact]
    public void Clean_up_goes_on_when_a_step_throws()
    {
        using var error = new StringWriter();
        using (var job = new Job(new Terminal(Stream.Null, error), CancellationToken.None))
        {
            job.Own(new OutputFile(shell.PathOf("r.json")));
            job.Own(new Stubborn());
        }

        Assert.Contains("Could not clean up: stuck", error.ToString());
        Assert.Empty(Directory.GetFiles(shell.Folder));
    }

    [Theory]
    [InlineData("mapr.answer-timeout = 2 seconds", 0, "")]
    [InlineData("mapr.answer-timeout = 2 fortnights", 2, "must be a duration")]
    [InlineData("akka.actor.serialize-messages = on", 2, "must be off")]
    [InlineData("include file(\"x\")\nmapr.retries = 1", 2, "include is not supported")]
    public void A_configuration_works_or_is_refused(string text, int code, string cause) =>
        Shell.Run("run", Shell.Paper, "--config", shell.Write("c.conf", text)).Failed(code, cause);

    [Theory]
    [InlineData("2 seconds", 2)]
    [InlineData("1500 ms", 1.5)]
    [InlineData("0.5 minutes", 30)]
    [InlineData("2", 2, "'wait' has no unit, and was read as seconds. Write 2s to say so.")]
    public void A_cluster_s_duration_may_be_spelt_as_HOCON_allows(string text, double seconds, string note = null)
    {
        var (file, notes) = (shell.Write("c.conf", $"wait = {text}"), new Notes());

        Assert.Equal(TimeSpan.FromSeconds(seconds), Setting.Load(file)["wait"].ToDuration(isFlag: false, notes));
        Assert.Equal(note is null ? [] : [$"{file}: {note}"], notes);
    }

    public void Dispose() => shell.Dispose();

    private static ProcessStartInfo Describe(params string[] arguments) =>
        new("dotnet", [Path.Join(AppContext.BaseDirectory, "mapr.dll"), .. arguments]) { RedirectStandardError = true };

    // The limit only turns a hang into a failure.
    private static async Task<(int Code, string Error)> EndOf(Process mapr)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        using var ending = limit.Token.Register(mapr.Kill);
        string error = await mapr.StandardError.ReadToEndAsync();
        await mapr.WaitForExitAsync();
        return (mapr.ExitCode, error);
    }

    private sealed class Stubborn : IDisposable
    {
        [SuppressMessage("Design", "CA1065", Justification = "That is what is being tested.")]
        public void Dispose() => throw new IOException("stuck");
    }

    private sealed class Notes : List<string>, IProgress<ProgressReport>
    {
        public void Report(ProgressReport value) => Add(value.Text);
    }
}
