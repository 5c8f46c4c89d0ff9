using Akka.Actor;
using Mapr.Actors.Cluster.Wire;

namespace Mapr.Actors.Cluster.Nodes;

/// <summary>Takes all that reaches a node, and passes greetings to the membership and frames to a session.</summary>
internal sealed class ReceptionistActor : ReceiveActor
{
    private readonly ClusterSettings settings;
    private readonly RunWorkerFactory workers;

    public ReceptionistActor(ClusterSettings settings, RunWorkerFactory workers, Props membershipProps)
    {
        this.settings = settings;
        this.workers = workers;
        var membership = Context.ActorOf(membershipProps, "membership");
        Receive<Greeting>(membership.Forward);
        Receive<Frame>(Route);
    }

    protected override SupervisorStrategy SupervisorStrategy() => Akka.Actor.SupervisorStrategy.StoppingStrategy;

    private void Route(Frame frame)
    {
        string name = $"session-{frame.Session:x}";
        if (Context.Child(name) is var session && !session.IsNobody())
        {
            session.Forward(frame);
        }
        else if (frame.Opening?.Version == settings.Version)
        {
            var props = frame.Opening.Work == Opening.Types.Work.Buyers
                ? Props.Create<BuyerHost>(frame, Sender, settings)
                : Props.Create<RunHost>(frame, Sender, settings, workers);
            Context.ActorOf(props.WithDispatcher(ClusterSystem.Dispatcher), name);
        }
        else if (!frame.Closes)
        {
            Sender.Tell(new Frame { Session = frame.Session, Closes = true });
        }
    }
}
