using static Mapr.Host.Tests.Experiments.Bench;

namespace Mapr.Host.Tests.Experiments;

public sealed class ResumptionTests : IDisposable
{
    private const string Long = Inflaters + "replications = 400";

    private readonly Bench bench = new();

    private string JournalPath => bench.Shell.PathOf("out/journal.jsonl");

    public void Dispose() => bench.Dispose();

    [UnixFact]
    public void After_Ctrl_C_and_kill_9_the_same_command_gives_the_files_of_an_unbroken_run()
    {
        bench.Run(Long, "unbroken").Succeeded();

        Assert.Equal(130, Interrupt("INT", meanwhile: () => { }));
        Assert.Equal(137, Interrupt("KILL", meanwhile: () => bench.Run(Long).Failed(2, "in use by another")));
        Assert.InRange(LinesSaved(), 40, 1599);
        Assert.False(File.Exists(bench.Shell.PathOf("out/runs.csv")));

        Assert.Contains("Resuming", bench.Run(Long).Error);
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

    private int LinesSaved() => File.Exists(JournalPath) ? File.ReadAllText(JournalPath).Count('\n') : 0;

    /// <summary>Starts the real program, freezes it once it has saved more runs, and sends it a signal.</summary>
    /// <remarks>It blocks, since the program could finish while an await queued behind other tests' actors.</remarks>
    private int Interrupt(string signal, Action meanwhile)
    {
        int enough = LinesSaved() + 20;
        using var mapr = MaprProcess.HeedingCtrlC("experiment", bench.Scenario, "--output", bench.Shell.PathOf("out"));

        Assert.True(SpinWait.SpinUntil(() => LinesSaved() >= enough || mapr.HasExited, MaprProcess.Patience));
        mapr.Signal("STOP");
        meanwhile();
        mapr.Signal(signal);
        mapr.Signal("CONT");
        return mapr.AwaitExit();
    }
}
