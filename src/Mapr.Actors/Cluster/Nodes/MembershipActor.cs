using Akka.Actor;
using Akka.Remote;
using Mapr.Actors.Cluster.Links;
using Mapr.Actors.Cluster.Wire;

namespace Mapr.Actors.Cluster.Nodes;

/// <summary>
/// Keeps a node in an Akka cluster. It joins only a node whose card shows the same version, and drops members that stay
/// unreachable. Akka never takes a dropped system back, so one that finds itself outside ends and is started again.
/// </summary>
internal sealed class MembershipActor(ClusterSettings settings, ClusterMemory memory) : PulsingActor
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

    protected override void Fail(Exception cause) => memory.Refusal.TrySetException(cause);

    protected override void Handle(object message)
    {
        if (message is Card card)
        {
            Meet(card, OwnCard(isReply: true));
        }
        else if (message is ThisActorSystemQuarantinedEvent)
        {
            Context.System.StopAsync();
        }
    }

    protected override void OnPulse()
    {
        // Akka ends a dropped system through its coordinated shutdown, which a failed handshake may have used up.
        if (cluster.IsTerminated)
        {
            Context.System.StopAsync();
            return;
        }

        var own = OwnCard(isReply: false);
        memory.Known.UnionWith(settings.Allowed(own.Members));
        Endpoint[] outsiders =
            [.. memory.Known.Where(node => !own.Members.Append(own.Address).Contains($"{node}"))];
        foreach (var node in outsiders)
        {
            Context.System.ReceptionistOf(node).Tell(own, Context.Parent);
        }

        if (own.Members.Count > 0)
        {
            memory.HasJoined = true;
            Announce(own);
            DropUnreachable();
        }
        else if (outsiders.Length == 0 || (memory.HasJoined && waited > settings.LostAfter))
        {
            cluster.Join(cluster.SelfAddress);
        }
        else if ((waited += ClusterSettings.Pulse) > settings.Wait && !memory.HasJoined)
        {
            throw settings.NoAnswer();
        }
    }

    // Of two separate clusters the smaller gives way, and of two equal ones that with the later address.
    private static bool GivesWay(Card own, Card other) => !own.Members.Intersect(other.Members).Any()
        && (own.Members.Count != other.Members.Count
            ? own.Members.Count < other.Members.Count
            : string.CompareOrdinal(own.Members[0], other.Members[0]) > 0);

    private void Meet(Card card, Card own)
    {
        if (!card.IsReply)
        {
            Sender.Tell(own, Context.Parent);
        }

        if (card.Version != settings.Version)
        {
            if (card.IsReply && !memory.HasJoined)
            {
                throw settings.OtherVersion(card);
            }
        }
        else if (card.Members.Count > 0 && settings.Allowed([card.Address]).ToList() is [var node])
        {
            memory.Known.Add(node);
            if (own.Members.Count == 0 && !isJoining)
            {
                isJoining = true;
                cluster.Join(node.ToAddress(cluster.SelfAddress));
            }
            else if (own.Members.Count > 0 && GivesWay(own, card))
            {
                Context.System.StopAsync();
            }
        }
    }

    private Card OwnCard(bool isReply) => new()
    {
        Version = settings.Version,
        IsReply = isReply,
        Address = $"{Endpoint.Of(cluster.SelfAddress)}",
        Members = { cluster.State.Members.Select(member => $"{Endpoint.Of(member.Address)}") },
        Unreachable = { cluster.State.Unreachable.Select(member => $"{Endpoint.Of(member.Address)}") },
        Slots = settings.Slots,
    };

    private void Announce(Card own)
    {
        if (!announced.SetEquals(own.Members))
        {
            announced = [.. own.Members];
            settings.Tell(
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
