using System.Text.Json;

namespace Mapr.Host.Tests.Cluster;

/// <summary>Where a <see cref="GatedStrategy"/> waits on a node until the test lets it go on.</summary>
internal sealed class Gate(Shell shell)
{
    public static string AssemblyFile => typeof(Gate).Assembly.Location;

    /// <summary>The flags under which a buyer may wait here without being taken for stuck.</summary>
    public string[] Patience => ["--config", shell.Write("patient.conf", "mapr.answer-timeout = 300s")];

    /// <summary>A scenario's entry that gives buyers the strategy. On each node its first calls may pass.</summary>
    public string Rule(string who, int passes = 0) => $$"""
        { {{who}}, kind = custom, type = GatedStrategy, assembly = {{JsonSerializer.Serialize(AssemblyFile)}},
          settings { folder = {{JsonSerializer.Serialize(shell.Folder)}}, passes = {{passes}} } }
        """;

    /// <summary>Waits until one of the nodes has a buyer here, and gives that node.</summary>
    public MaprProcess AwaitArrival(params MaprProcess[] nodes)
    {
        bool HasArrived(MaprProcess node) => File.Exists(shell.PathOf($"arrived-{node.Id}"));
        Assert.True(SpinWait.SpinUntil(() => nodes.Any(HasArrived), MaprProcess.Patience), nodes[0].Log);
        return nodes.First(HasArrived);
    }

    public void Open() => shell.Write("open", "");
}
