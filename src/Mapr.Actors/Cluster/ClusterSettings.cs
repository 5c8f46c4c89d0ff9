using Akka.Configuration;
using Mapr.Actors.Cluster.Wire;
using Mapr.Core;

namespace Mapr.Actors.Cluster;

/// <summary>How one process, a node or a command, takes part in a cluster. See hocon/cluster.conf.</summary>
internal sealed record ClusterSettings
{
    /// <summary>Time between signs of life. Silence is counted in these, so a paused process blames nobody.</summary>
    public static readonly TimeSpan Pulse = TimeSpan.FromMilliseconds(500);

    /// <summary>Akka's settings and Mapr's.</summary>
    public required Config Config { get; init; }

    public required Endpoint Listen { get; init; }

    /// <summary>The nodes to greet first.</summary>
    public required IReadOnlyList<Endpoint> Contacts { get; init; }

    public required IOwnStrategies OwnStrategies { get; init; }

    /// <summary>Takes news for the person who started the process.</summary>
    public required Action<string> Tell { get; init; }

    public MutualTls? Tls { get; init; }

    public TimeSpan LostAfter { get; init; } = TimeSpan.FromSeconds(10);

    public TimeSpan Wait { get; init; } = TimeSpan.FromSeconds(30);

    public string WaitInWords => FormattableString.Invariant($"{Wait.TotalSeconds} s");

    public int Slots { get; init; } = Environment.ProcessorCount;

    public string Version { get; init; } =
        $"{typeof(ClusterSettings).Assembly.GetName().Version?.ToString(3)} (wire format {WireSerializer.Schema})";

    public Traffic Traffic { get; } = new();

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
    public IEnumerable<Endpoint> Allowed(IEnumerable<string> addresses) =>
        addresses.Select(Endpoint.TryParse).OfType<Endpoint>().Where(Allows);

    public InvalidInputException OtherVersion(Card card) => new(
        $"The node at {card.Address} runs Mapr {card.Version}, but this is {Version}. Use one version everywhere.");

    public AuctionFailedException NoAnswer() => new(
        $"No node answered at {string.Join(", ", Contacts)} within {WaitInWords}. "
        + "Check that it is running, that the address is spelt as in its --listen, and that either neither side uses "
        + "TLS or both have certificates from the same authority.");

    private bool Allows(Endpoint endpoint) => Tls is not null || endpoint.IsLoopback;
}
