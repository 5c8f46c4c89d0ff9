using Akka.Actor;
using Mapr.Actors.Cluster.Wire;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Actors.Cluster.Coordinators;

/// <summary>
/// Hands out an experiment's runs in order, as workers have room. A run is with one session at a time and goes back in
/// line when that ends, so each has exactly one result.
/// </summary>
internal sealed class RunDispatcher(ClusterSettings settings, RemoteRuns runs, TaskCompletionSource finished)
    : CoordinatorActor(settings, Opening.Types.Work.Runs)
{
    private readonly Dictionary<IActorRef, Desk> desksBySession = [];
    private readonly Queue<int> returned = [];
    private int handedOut;
    private int done;

    protected override bool WantsWorkers => !finished.Task.IsCompleted;

    protected override void Fail(Exception cause)
    {
        finished.TrySetException(cause);
        CloseSessions();
    }

    protected override void OnWorkers(Worker[] workers)
    {
        foreach (var worker in workers)
        {
            desksBySession.TryAdd(SessionWith(worker), new Desk(worker.Slots));
        }

        HandOut();
    }

    protected override void OnMessage(IActorRef session, Message message)
    {
        if (desksBySession[session].Running.Remove((int)message.RunDone.Number))
        {
            runs.Collect(message.RunDone.Result);
            done++;
            HandOut();
        }
    }

    protected override void OnLost(IActorRef session)
    {
        if (desksBySession.Remove(session, out var desk))
        {
            desk.Running.ForEach(returned.Enqueue);
            HandOut();
        }
    }

    private void HandOut()
    {
        foreach (var (session, desk) in desksBySession)
        {
            while (desk.Running.Count < desk.Slots && (returned.Count > 0 || handedOut < runs.Count))
            {
                Give(returned.TryDequeue(out int again) ? again : handedOut++, session, desk);
            }
        }

        if (done == runs.Count)
        {
            finished.TrySetResult();
        }
    }

    private void Give(int number, IActorRef session, Desk desk)
    {
        var (description, market) = runs.Describe(number);
        if (market is not null && market != desk.Market)
        {
            desk.Market = market;
            var everyone = Enumerable.Range(0, market.Buyers.Count);
            session.Tell(MarketShipment.Of(new StrategyProfile(market), everyone, Settings.Strategies));
        }

        desk.Running.Add(number);
        var order = new RunOrder { Number = number, Description = description, UsesMarket = market is not null };
        session.Tell(new[] { new Message { RunOrder = order } });
    }

    private sealed class Desk(int slots)
    {
        public int Slots => slots;

        public List<int> Running { get; } = [];

        /// <summary>The one that the worker holds.</summary>
        public Market? Market { get; set; }
    }
}
