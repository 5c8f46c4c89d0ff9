using System.Globalization;
using System.Net;
using Akka.Actor;

namespace Mapr.Actors.Cluster;

/// <summary>HOST:PORT. Akka compares addresses as text, so a node must be named as it names itself.</summary>
/// <param name="Host">A name or an IPv4 address.</param>
/// <param name="Port">To listen on, 0 takes a free one.</param>
public readonly record struct Endpoint(string Host, int Port)
{
    /// <summary>No name is looked up, so a name never counts as loopback; `localhost` is read as 127.0.0.1.</summary>
    internal bool IsLoopback => IPAddress.TryParse(Host, out var address) && IPAddress.IsLoopback(address);

    internal static Endpoint Of(Address address) => new(address.Host ?? "", address.Port ?? 0);

    /// <summary>Null unless the text is HOST:PORT and names one machine.</summary>
    public static Endpoint? TryParse(string text)
    {
        if (text.ToLowerInvariant().Split(':') is not [var host, var digits]
            || !ushort.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out ushort port))
        {
            return null;
        }

        if (IPAddress.TryParse(host == "localhost" ? "127.0.0.1" : host, out var address))
        {
            return address.Equals(IPAddress.Any) ? null : new Endpoint(address.ToString(), port);
        }

        return Uri.CheckHostName(host) == UriHostNameType.Dns ? new Endpoint(host, port) : null;
    }

    /// <summary>Its address for a system whose own is given, and so with or without TLS as that one.</summary>
    internal Address ToAddress(Address own) => own.WithHost(Host).WithPort(Port);

    /// <inheritdoc />
    public override string ToString() => FormattableString.Invariant($"{Host}:{Port}");
}
