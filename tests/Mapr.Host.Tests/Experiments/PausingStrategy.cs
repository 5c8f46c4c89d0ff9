using System.Globalization;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Host.Tests.Experiments;

/// <summary>
/// A sincere strategy that stops a `mapr experiment` process once it has saved enough runs, so that a test can
/// interrupt it at a known point. In the test's own process it never waits.
/// </summary>
public sealed class PausingStrategy(IReadOnlyDictionary<string, string> settings) : ValueStrategy
{
    public const string LimitFile = "pause-at";

    public static string PausedFile(int process) => $"paused-{process}";

    public static int LinesIn(string journal)
    {
        if (!File.Exists(journal))
        {
            return 0;
        }

        using var text = new StreamReader(File.Open(journal, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        return text.ReadToEnd().Count('\n');
    }

    public override Valuation ActOn(Buyer buyer)
    {
        string folder = settings["folder"];
        if (Environment.GetCommandLineArgs() is [_, "experiment", ..]
            && LinesIn(Path.Join(folder, "out", "journal.jsonl"))
                >= int.Parse(File.ReadAllText(Path.Join(folder, LimitFile)), CultureInfo.InvariantCulture))
        {
            Directory.CreateDirectory(Path.Join(folder, PausedFile(Environment.ProcessId)));
            Thread.Sleep(MaprProcess.Patience);
        }

        return buyer.Values;
    }
}
