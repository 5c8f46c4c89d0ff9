using Akka.Actor;

namespace Mapr.Actors.Cluster.Coordinators;

/// <summary>A node that has answered. One that has restarted at the same address has another door.</summary>
internal sealed record Worker(IActorRef Door, string Address, int Slots);
