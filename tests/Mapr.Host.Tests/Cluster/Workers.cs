namespace Mapr.Host.Tests.Cluster;

/// <summary>Worker processes on loopback, each with the strategies of these tests installed.</summary>
internal sealed class Workers(params string[] flags) : IDisposable
{
    /// <summary>These tests take turns, so that a port one has freed is not greeted as another's node.</summary>
    public const string Collection = "Worker processes";

    private readonly List<MaprProcess> started = [];

    public MaprProcess this[int place] => started[place];

    /// <summary>The flags that make a command use them.</summary>
    public string[] Flags => ["--cluster", started[0].Address, .. flags];

    public MaprProcess Start(string listen = "127.0.0.1:0", bool joins = true)
    {
        string[] join = joins && started.Count > 0 ? ["--join", started[0].Address] : [];
        started.Add(new MaprProcess(
            ["node", "--listen", listen, "--slots", "1", "--strategies", Gate.AssemblyFile, .. join, .. flags]));
        _ = started[^1].Address;
        return started[^1];
    }

    /// <summary>Starts that many, and waits until each knows of all.</summary>
    public Workers Form(int count)
    {
        while (started.Count < count)
        {
            Start();
        }

        started.ForEach(node => node.Await($"in a cluster of {count}"));
        return this;
    }

    public void Dispose() => started.ForEach(node => node.Dispose());
}
