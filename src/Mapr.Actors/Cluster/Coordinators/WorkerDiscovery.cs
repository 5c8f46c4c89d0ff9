using Akka.Actor;
using Mapr.Actors.Cluster.Wire;

namespace Mapr.Actors.Cluster.Coordinators;

/// <summary>
/// Finds out which workers are there now. Every reply lists the cluster's members, so one address leads to all of them,
/// even if that first node is later lost. Only a worker that has just answered is given work.
/// </summary>
internal sealed class WorkerDiscovery(ClusterSettings settings, IActorContext context)
{
    private readonly HashSet<Endpoint> known = [.. settings.Contacts];
    private readonly Dictionary<string, Worker> present = [];
    private readonly HashSet<string> expected = [];
    private TimeSpan sinceFirstReply;

    public void GreetKnownNodes()
    {
        foreach (var node in known.Where(node => !present.ContainsKey($"{node}")))
        {
            Greet(node);
        }
    }

    public void CountPulse() => sinceFirstReply += present.Count > 0 ? ClusterSettings.Pulse : TimeSpan.Zero;

    public void Accept(Greeting greeting, IActorRef receptionist)
    {
        present[greeting.Address] = new Worker(receptionist, greeting.Address, Math.Max(greeting.Slots, 1));
        foreach (var node in settings.Allowed(greeting.Members.Except(greeting.Unreachable)))
        {
            expected.Add($"{node}");
            if (known.Add(node))
            {
                Greet(node);
            }
        }
    }

    /// <summary>The workers that answered, or null while others still may. A new search then starts afresh.</summary>
    public Worker[]? TryFinish()
    {
        if (present.Count == 0 || (!expected.All(present.ContainsKey) && sinceFirstReply < settings.LostAfter / 2))
        {
            return null;
        }

        Worker[] workers = [.. present.Values.OrderBy(worker => worker.Address, StringComparer.Ordinal)];
        present.Clear();
        expected.Clear();
        sinceFirstReply = TimeSpan.Zero;
        return workers;
    }

    private void Greet(Endpoint node) =>
        context.System.ReceptionistOf(node).Tell(new Greeting { Version = settings.Version }, context.Self);
}
