using Akka.Actor;

namespace Mapr.Actors.Cluster.Links;

/// <summary>Measures time in pulses. The next is set only after the last, so they never pile up.</summary>
internal abstract class PulsingActor : UntypedActor, IWithTimers
{
    private static readonly object Pulse = new();

    public ITimerScheduler Timers { get; set; } = null!;

    protected abstract void OnPulse();

    protected abstract void Handle(object message);

    /// <summary>A failure ends in a message to somebody, never in a restart that forgets the work.</summary>
    protected abstract void Fail(Exception cause);

    protected override void PreStart() => Self.Tell(Pulse);

    protected sealed override void OnReceive(object message)
    {
        try
        {
            if (message == Pulse)
            {
                Timers.StartSingleTimer(Pulse, Pulse, ClusterSettings.Pulse);
                OnPulse();
            }
            else
            {
                Handle(message);
            }
        }
        catch (Exception failure)
        {
            Fail(failure);
        }
    }
}
