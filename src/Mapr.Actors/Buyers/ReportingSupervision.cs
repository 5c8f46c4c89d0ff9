using Akka.Actor;

namespace Mapr.Actors.Buyers;

/// <summary>Restarts or stops a child that crashes, after passing the cause to a callback.</summary>
/// <param name="restarts">How often each child is restarted before it is stopped.</param>
/// <param name="onCrash">Called inside the parent, with the child and the exception that it threw.</param>
internal sealed class ReportingSupervision(int restarts, Action<IActorRef, Exception> onCrash)
    : OneForOneStrategy(restarts, withinTimeMilliseconds: -1, _ => Directive.Restart, loggingEnabled: false)
{
    protected override Directive Handle(IActorRef child, Exception exception)
    {
        onCrash(child, exception is ActorInitializationException ? exception.GetBaseException() : exception);
        return MaxNumberOfRetries > 0 ? Directive.Restart : Directive.Stop;
    }
}
