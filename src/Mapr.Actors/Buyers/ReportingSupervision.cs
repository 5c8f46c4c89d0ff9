using Akka.Actor;

namespace Mapr.Actors.Buyers;

/// <summary>Restarts or stops a child who crashes, and first hands the cause to whoever must explain it.</summary>
/// <param name="restarts">How often each child is restarted before she is stopped.</param>
/// <param name="onCrash">Called inside the parent, with the child and what she really threw.</param>
internal sealed class ReportingSupervision(int restarts, Action<IActorRef, Exception> onCrash)
    : OneForOneStrategy(restarts, withinTimeMilliseconds: -1, _ => Directive.Restart, loggingEnabled: false)
{
    protected override Directive Handle(IActorRef child, Exception exception)
    {
        onCrash(child, exception is ActorInitializationException ? exception.GetBaseException() : exception);
        return MaxNumberOfRetries > 0 ? Directive.Restart : Directive.Stop;
    }
}
