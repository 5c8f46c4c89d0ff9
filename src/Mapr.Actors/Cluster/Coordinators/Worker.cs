using Akka.Actor;

namespace Mapr.Actors.Cluster.Coordinators;

/// <summary>A node that has answered. One that has restarted at the same address has another receptionist.</summary>
internal sealed record Worker(IActorRef Receptionist, string Address, int Slots);
