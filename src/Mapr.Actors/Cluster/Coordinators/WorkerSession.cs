using Akka.Actor;
using Mapr.Actors.Cluster.Links;
using Mapr.Actors.Cluster.Wire;

namespace Mapr.Actors.Cluster.Coordinators;

/// <summary>A command's end of a session. It passes messages between its parent and one worker.</summary>
internal sealed class WorkerSession(Frame first, IActorRef receptionist, ClusterSettings settings)
    : SessionActor(first.Session, receptionist, settings)
{
    protected override void PreStart()
    {
        Peer.Tell(first);
        base.PreStart();
    }

    protected override void Handle(object message)
    {
        if (message is IEnumerable<Message> outgoing)
        {
            Send(outgoing);
        }
        else
        {
            base.Handle(message);
        }
    }

    protected override void OnMessage(Message message) => Context.Parent.Tell(message);

    protected override void Fail(Exception cause) => OnMessage(new Message { Failure = cause.ToWire() });
}
