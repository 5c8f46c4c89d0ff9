using Akka.Actor;
using Akka.Remote;
using Mapr.Actors.Cluster.Links;
using Mapr.Actors.Cluster.Wire;

namespace Mapr.Actors.Cluster.Nodes;

/// <summary>
/// Keeps a node in an Akka cluster. It joins only nodes of the same version, and drops members that stay unreachable.
/// Akka never takes a dropped actor system back, so a node that has been dropped stops its system and starts another.
/// </summary>
internal sealed class MembershipActor(ClusterSettings settings, MembershipState state) : PulsingActor
{
    private readonly Akka.Cluster.Cluster cluster = Akka.Cluster.Cluster.Get(Context.System);
    private Dictionary<Address, TimeSpan> unreachableFor = [];
    private HashSet<string> announced = [];
    private TimeSpan waited;
    private bool isJoining;

    protected override void PreStart()
    {
        Context.System.EventStream.Subscribe(Self, typeof(ThisActorSystemQuarantinedEvent));
        base.PreStart();
    }

    protected override void Fail(Exception cause) => state.FatalFailure.TrySetException(cause);

    protected override void Handle(object message)
    {
        if (message is Greeting greeting)
        {
            AnswerGreeting(greeting, OwnGreeting(isReply: true));
        }
        else if (message is ThisActorSystemQuarantinedEvent)
        {
            Context.System.StopAsync();
        }
    }

    protected override void OnPulse()
    {
        // Akka normally stops a dropped system by a coordinated shutdown. That runs only once, and a failed TLS
        // handshake may already have started it.
        if (cluster.IsTerminated)
        {
            Context.System.StopAsync();
            return;
        }

        var own = OwnGreeting(isReply: false);
        state.Known.UnionWith(settings.Allowed(own.Members));
        Endpoint[] outsiders =
            [.. state.Known.Where(node => !own.Members.Append(own.Address).Contains($"{node}"))];
        foreach (var node in outsiders)
        {
            Context.System.ReceptionistOf(node).Tell(own, Context.Parent);
        }

        if (own.Members.Count > 0)
        {
            state.HasJoined = true;
            Announce(own);
            DropUnreachable();
        }
        else if (outsiders.Length == 0 || (state.HasJoined && waited > settings.LostAfter))
        {
            cluster.Join(cluster.SelfAddress);
        }
        else if ((waited += ClusterSettings.Pulse) > settings.Wait && !state.HasJoined)
        {
            throw settings.NoAnswer();
        }
    }

    // When two separate clusters meet, the smaller joins the larger. A tie is broken by their addresses.
    private static bool ShouldJoinOther(Greeting own, Greeting other) => !own.Members.Intersect(other.Members).Any()
        && (own.Members.Count != other.Members.Count
            ? own.Members.Count < other.Members.Count
            : string.CompareOrdinal(own.Members[0], other.Members[0]) > 0);

    private void AnswerGreeting(Greeting greeting, Greeting own)
    {
        if (!greeting.IsReply)
        {
            Sender.Tell(own, Context.Parent);
        }

        if (greeting.Version != settings.Version)
        {
            if (greeting.IsReply && !state.HasJoined)
            {
                throw settings.VersionMismatch(greeting);
            }
        }
        else if (greeting.Members.Count > 0 && settings.Allowed([greeting.Address]).ToList() is [var node])
        {
            state.Known.Add(node);
            if (own.Members.Count == 0 && !isJoining)
            {
                isJoining = true;
                cluster.Join(node.ToAddress(cluster.SelfAddress));
            }
            else if (own.Members.Count > 0 && ShouldJoinOther(own, greeting))
            {
                Context.System.StopAsync();
            }
        }
    }

    private Greeting OwnGreeting(bool isReply) => new()
    {
        Version = settings.Version,
        IsReply = isReply,
        Address = $"{Endpoint.Of(cluster.SelfAddress)}",
        Members = { cluster.State.Members.Select(member => $"{Endpoint.Of(member.Address)}") },
        Unreachable = { cluster.State.Unreachable.Select(member => $"{Endpoint.Of(member.Address)}") },
        Slots = settings.Slots,
    };

    private void Announce(Greeting own)
    {
        if (!announced.SetEquals(own.Members))
        {
            announced = [.. own.Members];
            settings.Note(
                $"Node {own.Address} is in a cluster of {own.Members.Count}: {string.Join(", ", own.Members)}.");
        }
    }

    private void DropUnreachable()
    {
        unreachableFor = cluster.State.Unreachable.Select(member => member.Address).Distinct().ToDictionary(
            address => address, address => unreachableFor.GetValueOrDefault(address) + ClusterSettings.Pulse);
        foreach (var (address, _) in unreachableFor.Where(entry => entry.Value > settings.LostAfter))
        {
            cluster.Down(address);
        }
    }
}
