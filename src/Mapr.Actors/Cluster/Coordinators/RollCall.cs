using Akka.Actor;
using Mapr.Actors.Cluster.Wire;

namespace Mapr.Actors.Cluster.Coordinators;

/// <summary>
/// Finds out which workers are there now. Every reply lists the cluster's members, so one contact leads to all, and the
/// command goes on without it. Only a worker that has just answered is given work, whatever the gossip says.
/// </summary>
internal sealed class RollCall(ClusterSettings settings, Action<Endpoint> greet)
{
    private readonly HashSet<Endpoint> known = [.. settings.Contacts];
    private readonly Dictionary<string, Worker> present = [];
    private readonly HashSet<string> expected = [];
    private TimeSpan sinceFirstReply;

    public void Call()
    {
        foreach (var node in known.Where(node => !present.ContainsKey($"{node}")))
        {
            greet(node);
        }
    }

    public void CountPulse() => sinceFirstReply += present.Count > 0 ? ClusterSettings.Pulse : TimeSpan.Zero;

    public void Hear(Card card, IActorRef receptionist)
    {
        present[card.Address] = new Worker(receptionist, card.Address, Math.Max(card.Slots, 1));
        foreach (var node in settings.Allowed(card.Members.Except(card.Unreachable)))
        {
            expected.Add($"{node}");
            if (known.Add(node))
            {
                greet(node);
            }
        }
    }

    /// <summary>Those present, once all have answered or had time to. The next roll call then starts afresh.</summary>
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
}
