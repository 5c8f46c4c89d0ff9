using System.Globalization;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Host.Tests.Cluster;

/// <summary>
/// A user's own strategy, whose values depend on her index and name. On a node it waits at a <see cref="Gate"/>, which
/// lets a test act at a known point of a run.
/// </summary>
public sealed class GatedStrategy(IReadOnlyDictionary<string, string> settings) : ValueStrategy
{
    private static int calls;

    public override Valuation ActOn(Buyer buyer)
    {
        string folder = settings["folder"];
        if (Environment.GetCommandLineArgs() is [_, "node", ..] && !File.Exists(Path.Join(folder, "open"))
            && Interlocked.Increment(ref calls) > int.Parse(settings["passes"], CultureInfo.InvariantCulture))
        {
            File.AppendAllText(Path.Join(folder, $"arrived-{Environment.ProcessId}"), "");
            SpinWait.SpinUntil(() => File.Exists(Path.Join(folder, "open")), MaprProcess.Patience);
        }

        int bonus = (buyer.Index % 997) + buyer.Name[^1];
        return Valuation.Of(
            buyer.Values.Entries.Select(entry => (entry.Item, entry.Value + (bonus * (entry.Item % 3)))));
    }
}
