using System.Text.Json;
using static Mapr.Host.Tests.Experiments.Bench;

namespace Mapr.Host.Tests.Experiments;

public sealed class ResumptionTests : IDisposable
{
    private readonly Bench bench = new();

    private string JournalPath => bench.Shell.PathOf("out/journal.jsonl");

    private string Pausing => Inflaters + $$"""
        replications = 20
        strategies = [ {
          share = 10%, kind = custom, type = PausingStrategy,
          assembly = {{JsonSerializer.Serialize(typeof(PausingStrategy).Assembly.Location)}},
          settings { folder = {{JsonSerializer.Serialize(bench.Shell.Folder)}} }
        } ]
        """;

    public void Dispose() => bench.Dispose();

    [UnixFact]
    public void After_Ctrl_C_and_kill_9_the_same_command_gives_the_files_of_an_unbroken_run()
    {
        bench.Run(Pausing, "unbroken").Succeeded();

        Assert.Equal(130, Interrupt("INT", meanwhile: () => { }));
        Assert.Equal(137, Interrupt("KILL", meanwhile: () => bench.Run(Pausing).Failed(2, "in use by another")));
        Assert.InRange(LinesSaved(), 40, 60);
        Assert.False(File.Exists(bench.Shell.PathOf("out/runs.csv")));

        Assert.Contains("Resuming", bench.Run(Pausing).Error);
        Assert.Equal(bench.Files("unbroken"), bench.Files("out"));
    }

    [Fact]
    public void Torn_damaged_repeated_and_shuffled_lines_and_stale_drafts_do_no_harm()
    {
        string unseeded = Inflaters.Replace("seed = 7", "engine = direct");
        bench.Run(unseeded).Succeeded();
        var unbroken = bench.Files("out");
        string[] lines = File.ReadAllLines(JournalPath);
        string[] left = [lines[0], lines[9], "\0\0", lines[2], lines[9], lines[5][..99]];
        File.WriteAllText(JournalPath, string.Join('\n', left));
        File.Delete(bench.Shell.PathOf("out/runs.csv"));
        bench.Shell.Write("out/.mapr-stale.partial", "half a table");

        Assert.Contains("2 of 16 runs already done", bench.Run(unseeded).Error);
        Assert.Equal(unbroken, bench.Files("out"));
    }

    private int LinesSaved() => PausingStrategy.LinesIn(JournalPath);

    /// <summary>Starts the real program, waits until it pauses with more runs saved, and sends it a signal.</summary>
    private int Interrupt(string signal, Action meanwhile)
    {
        var shell = bench.Shell;
        shell.Write(PausingStrategy.LimitFile, $"{LinesSaved() + 20}");
        using var mapr = MaprProcess.HeedingCtrlC(
            "experiment", bench.Scenario, "--output", shell.PathOf("out"), "--parallel", "2",
            "--config", shell.Write("patient.conf", "mapr.answer-timeout = 300s"));

        string paused = shell.PathOf(PausingStrategy.PausedFile(mapr.Id));
        Assert.True(SpinWait.SpinUntil(() => Directory.Exists(paused), MaprProcess.Patience), mapr.Log);
        meanwhile();
        mapr.Signal(signal);
        return mapr.AwaitExit();
    }
}
