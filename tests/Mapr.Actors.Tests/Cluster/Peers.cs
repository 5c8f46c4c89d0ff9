using System.Threading.Channels;
using Mapr.Actors.Cluster;
using Mapr.Core;

namespace Mapr.Actors.Tests.Cluster;

/// <summary>Nodes and commands on loopback inside the test process, with no strategies of users' own.</summary>
internal sealed class Peers(Action<string> hear) : IProgress<ProgressReport>
{
    public static TimeSpan Patience { get; } = TimeSpan.FromMinutes(2);

    public static ClusterSettings Settings(params Endpoint[] contacts) => new()
    {
        Listen = new Endpoint("127.0.0.1", 0),
        Contacts = contacts,
    };

    /// <summary>Runs a test against a node that has formed its cluster.</summary>
    public static async Task WithNode(Func<Endpoint, Task> test)
    {
        using var stop = new CancellationTokenSource(Patience);
        var news = Channel.CreateUnbounded<string>();
        var node = ClusterNode.RunAsync(
            Settings() with { Progress = new Peers(line => news.Writer.TryWrite(line)) }, null, stop.Token);
        try
        {
            string listening = await news.Reader.ReadAsync(stop.Token);
            Assert.Contains("in a cluster of 1", await news.Reader.ReadAsync(stop.Token));
            await test(Endpoint.TryParse(listening.Split(' ')[^1].TrimEnd('.')).Value).WaitAsync(stop.Token);
            Assert.False(node.IsCompleted);
        }
        finally
        {
            await stop.CancelAsync();
            await Task.WhenAny(node);
        }
    }

    public void Report(ProgressReport value) => hear(value.Text);
}
