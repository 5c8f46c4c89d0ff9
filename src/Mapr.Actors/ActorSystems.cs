using Akka.Actor;

namespace Mapr.Actors;

internal static class ActorSystems
{
    /// <summary>Stops the system, but does not wait for a buyer who is stuck in her strategy.</summary>
    public static Task StopAsync(this ActorSystem system) =>
        Task.WhenAny(system.Terminate(), Task.Delay(TimeSpan.FromSeconds(8)));
}
