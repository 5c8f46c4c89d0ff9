using Akka.Actor;
using Mapr.Actors.Cluster.Wire;

namespace Mapr.Actors.Cluster.Links;

/// <summary>Drives a <see cref="Link"/>, and stops when the peer closes it, loses a frame or falls silent.</summary>
internal abstract class SessionActor(ulong session, IActorRef peer, ClusterSettings settings) : PulsingActor
{
    private readonly Link link = new(session, settings.Traffic);
    private TimeSpan silence;
    private bool isOver;

    protected ClusterSettings Settings => settings;

    protected IActorRef Peer => peer;

    protected abstract void OnMessage(Message message);

    protected void Send(params IEnumerable<Message> messages)
    {
        link.Post(messages);
        Flush();
    }

    protected override void Handle(object message)
    {
        if (message is not Frame frame || isOver)
        {
            return;
        }

        silence = TimeSpan.Zero;
        isOver = !link.TryAccept(frame, out var whole);
        if (isOver)
        {
            Context.Stop(Self);
            return;
        }

        if (whole is not null)
        {
            OnMessage(whole);
        }

        Flush();
    }

    protected override void OnPulse()
    {
        peer.Tell(link.SignOfLife());
        silence += ClusterSettings.Pulse;
        if (silence > settings.LostAfter)
        {
            Context.Stop(Self);
        }
    }

    protected override void PostStop() => peer.Tell(new Frame { Session = session, Closes = true }, Self);

    private void Flush()
    {
        while (link.NextFrame() is { } frame)
        {
            peer.Tell(frame);
        }
    }
}
