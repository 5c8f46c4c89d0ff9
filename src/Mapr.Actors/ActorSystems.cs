using Akka.Actor;

namespace Mapr.Actors;

internal static class ActorSystems
{
    /// <summary>Waits for a result that an actor owes, and fails if the system stops first.</summary>
    public static async Task WaitForAsync(this ActorSystem system, Task result, Func<Exception> stopped)
    {
        await Task.WhenAny(result, system.WhenTerminated).ConfigureAwait(false);
        if (!result.IsCompleted)
        {
            throw stopped();
        }

        await result.ConfigureAwait(false);
    }

    /// <summary>Stops the system, but does not wait for a buyer who is stuck in her strategy.</summary>
    public static Task StopAsync(this ActorSystem system)
    {
        // The coordinated shutdown says goodbye to a cluster. It runs only once, and may have been called off already.
        var stopped = CoordinatedShutdown.Get(system).Run(CoordinatedShutdown.ActorSystemTerminateReason.Instance)
            .ContinueWith(run => run.IsFaulted ? system.Terminate() : run, TaskScheduler.Default).Unwrap();
        return Task.WhenAny(stopped, Task.Delay(TimeSpan.FromSeconds(8)));
    }
}
