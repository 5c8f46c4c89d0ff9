using Akka.Actor;

namespace Mapr.Actors;

internal static class ActorSystems
{
    /// <summary>Stops the system, but does not wait for a buyer who is stuck in her strategy.</summary>
    public static Task StopAsync(this ActorSystem system)
    {
        // The coordinated shutdown says goodbye to a cluster. It runs only once, and may have been called off already.
        var stopped = CoordinatedShutdown.Get(system).Run(CoordinatedShutdown.ActorSystemTerminateReason.Instance)
            .ContinueWith(run => run.IsFaulted ? system.Terminate() : run, TaskScheduler.Default).Unwrap();
        return Task.WhenAny(stopped, Task.Delay(TimeSpan.FromSeconds(8)));
    }
}
