using Akka.Configuration;
using Mapr.Actors.Cluster.Wire;
using Mapr.Core;
using Mapr.Core.Strategies;

namespace Mapr.Actors.Cluster;

/// <summary>How one process, a node or a command, takes part in a cluster.</summary>
public sealed record ClusterSettings
{
    /// <summary>Time between signs of life. Silence is counted in these, so a paused process blames nobody.</summary>
    internal static readonly TimeSpan Pulse = TimeSpan.FromMilliseconds(500);

    /// <summary>The `mapr-cluster` settings with their defaults.</summary>
    public static Config Defaults { get; } = ActorSettings.Embedded("cluster.conf").GetConfig("mapr-cluster");

    /// <summary>Overrides of Akka's settings and the `mapr` block.</summary>
    public Config Config { get; init; } = Config.Empty;

    /// <summary>This process's address. Any but a loopback one needs <see cref="Tls"/>.</summary>
    public required Endpoint Listen { get; init; }

    /// <summary>The nodes to greet first.</summary>
    public IReadOnlyList<Endpoint> Contacts { get; init; } = [];

    /// <summary>Users' own strategies; null when only the built-in ones travel.</summary>
    public IStrategyCatalog? Strategies { get; init; }

    /// <summary>Takes notes for the person who started the process.</summary>
    public IProgress<ProgressReport>? Progress { get; init; }

    /// <summary>The certificates that both ends of a connection must show.</summary>
    public MutualTls? Tls { get; init; }

    /// <summary>A peer that is silent for this long is lost, and its work is done elsewhere.</summary>
    public TimeSpan LostAfter { get; init; } = Defaults.GetTimeSpan("lost-after");

    /// <summary>How long to wait while no node answers.</summary>
    public TimeSpan Wait { get; init; } = Defaults.GetTimeSpan("wait");

    /// <summary>How many runs of an experiment a node does at once.</summary>
    public int Slots { get; init; } = Environment.ProcessorCount;

    internal string WaitInWords => FormattableString.Invariant($"{Wait.TotalSeconds} s");

    internal string Version { get; init; } =
        $"{typeof(ClusterSettings).Assembly.GetName().Version?.ToString(3)} (wire format {WireSerializer.Schema})";

    internal Traffic Traffic { get; } = new();

    internal void Note(string text) => Progress.Note(text);

    /// <summary>Refuses addresses that would be open to strangers, or could not reach each other.</summary>
    public void CheckAddresses()
    {
        if (Contacts.Prepend(Listen).Where(endpoint => !Allows(endpoint)).ToList() is [var exposed, ..])
        {
            throw new InvalidInputException($"{exposed} is not a loopback address, so it needs mutual TLS. "
                + "Give --tls-certificate, --tls-key and --tls-authority.");
        }

        if (Listen.IsLoopback && Contacts.Where(contact => !contact.IsLoopback).ToList() is [var far, ..])
        {
            throw new InvalidInputException(
                $"The node at {far} could not reach {Listen}. Give --listen with this machine's name.");
        }
    }

    /// <summary>Those of the addresses named by a peer that this process may contact.</summary>
    internal IEnumerable<Endpoint> Allowed(IEnumerable<string> addresses) =>
        addresses.Select(Endpoint.TryParse).OfType<Endpoint>().Where(Allows);

    internal InvalidInputException VersionMismatch(Greeting greeting) => new(
        $"The node at {greeting.Address} runs Mapr {greeting.Version}, but this is {Version}. "
        + "Use one version everywhere.");

    internal AuctionFailedException NoAnswer() => new(
        $"No node answered at {string.Join(", ", Contacts)} within {WaitInWords}. "
        + "Check that it is running, that the address is spelt as in its --listen, and that either neither side uses "
        + "TLS or both have certificates from the same authority.");

    private bool Allows(Endpoint endpoint) => Tls is not null || endpoint.IsLoopback;
}
