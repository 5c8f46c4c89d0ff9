using Akka.Actor;

namespace Mapr.Actors.Cluster.Links;

/// <summary>An actor with a regular timer. Each pulse is scheduled by the one before, so none pile up.</summary>
internal abstract class PulsingActor : UntypedActor, IWithTimers
{
    private static readonly object Pulse = new();

    public ITimerScheduler Timers { get; set; } = null!;

    protected abstract void OnPulse();

    protected abstract void Handle(object message);

    /// <summary>Reports a failure to whoever is waiting. A restart would silently lose the work.</summary>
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
