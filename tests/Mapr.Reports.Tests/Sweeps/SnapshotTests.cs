using System.Text.RegularExpressions;
using Mapr.Experiments;
using Mapr.Experiments.Scenarios;
using Mapr.Experiments.Sweeps;

namespace Mapr.Reports.Tests.Sweeps;

/// <summary>
/// The words of each shipped study, in the terminal and on its page, so that a change of wording is reviewed like code.
/// The studies are cut short here, so their figures are no findings. To rewrite the files, run these tests with
/// MAPR_UPDATE_SNAPSHOTS=1.
/// </summary>
public sealed partial class SnapshotTests : IDisposable
{
    private static readonly string Studies = Path.Join(Scratch.Repository, "hocon", "scenarios");
    private static readonly string Snapshots =
        Path.Join(Scratch.Repository, "tests", "Mapr.Reports.Tests", "Snapshots");

    private static readonly Dictionary<string, string[]> Shortcuts = new()
    {
        ["census"] = ["replications=6", "sweep.population=[2, 3, 4]", "probe.budget=300"],
        ["mechanisms"] = ["replications=6", "probe.budget=60"],
        ["manipulators"] = ["replications=60"],
        ["spreading"] = ["replications=3", "launches.count=24"],
        ["waiting"] = ["replications=4", "launches.count=24"],
    };

    private readonly Scratch scratch = new();

    public static TheoryData<string> Names =>
        [.. Directory.GetFiles(Studies, "*.conf").Select(Path.GetFileNameWithoutExtension).Order()];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Names))]
    public void A_shipped_study_reads_as_it_did_when_it_was_reviewed(string name)
    {
        var scenario = Shortcuts.GetValueOrDefault(name, ["replications=12"])
            .Aggregate(new ScenarioBuilder(Path.Join(Studies, $"{name}.conf")), (keys, key) => keys.Assign(key));
        var report =
            new ExperimentReport(new Simulator().RunExperiment(new Experiment(scenario), scratch.PathOf("out")));
        string terminal = LastLine().Replace(report.InTerminal(), "Open results/report.html");

        Compare($"{name}.terminal.txt", terminal);
        Compare($"{name}.page.txt", RowOfWork().Replace(report.OnPage(), ""));

        string[] sentences = [.. SentenceEnd().Split(terminal).Where(sentence => sentence is [.., '.'])];
        Assert.Equal(sentences.Distinct(), sentences);
    }

    private static void Compare(string file, string text)
    {
        string path = Path.Join(Snapshots, file);
        if (Environment.GetEnvironmentVariable("MAPR_UPDATE_SNAPSHOTS") == "1")
        {
            File.WriteAllText(path, text);
        }

        Assert.Equal(File.ReadAllText(path).ReplaceLineEndings("\n"), text);
    }

    [GeneratedRegex(@"Open .*report\.html")]
    private static partial Regex LastLine();

    // How much work an auction takes may change with any improvement to it.
    [GeneratedRegex(@"(?m)^(Price announcements|Questions put to buyers) \|.*\n")]
    private static partial Regex RowOfWork();

    [GeneratedRegex(@"(?<=\.) |\n")]
    private static partial Regex SentenceEnd();
}
