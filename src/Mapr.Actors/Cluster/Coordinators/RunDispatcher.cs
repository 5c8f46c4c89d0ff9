using Akka.Actor;
using Mapr.Actors.Cluster.Wire;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Actors.Cluster.Coordinators;

/// <summary>
/// Hands out an experiment's runs in order, as workers have room. A run is given to one session at a time, and is
/// handed out again if that session is lost. So each run has exactly one result.
/// </summary>
internal sealed class RunDispatcher(ClusterSettings settings, RemoteRuns runs, TaskCompletionSource finished)
    : CoordinatorActor(settings, Opening.Types.Work.Runs)
{
    private readonly Dictionary<IActorRef, WorkerLoad> loadsBySession = [];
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
            loadsBySession.TryAdd(SessionWith(worker), new WorkerLoad(worker.Slots));
        }

        HandOut();
    }

    protected override void OnMessage(IActorRef session, Message message)
    {
        if (loadsBySession[session].Running.Remove((int)message.RunDone.Number))
        {
            runs.Collect(message.RunDone.Result);
            done++;
            HandOut();
        }
    }

    protected override void OnLost(IActorRef session)
    {
        if (loadsBySession.Remove(session, out var load))
        {
            load.Running.ForEach(returned.Enqueue);
            HandOut();
        }
    }

    private void HandOut()
    {
        foreach (var (session, load) in loadsBySession)
        {
            while (load.Running.Count < load.Slots && (returned.Count > 0 || handedOut < runs.Count))
            {
                Give(returned.TryDequeue(out int again) ? again : handedOut++, session, load);
            }
        }

        if (done == runs.Count)
        {
            finished.TrySetResult();
        }
    }

    private void Give(int number, IActorRef session, WorkerLoad load)
    {
        var (description, market) = runs.Describe(number);
        if (market is not null && market != load.Market)
        {
            load.Market = market;
            var everyone = Enumerable.Range(0, market.Buyers.Count);
            session.Tell(MarketEncoder.Of(new StrategyProfile(market), everyone, Settings.Strategies));
        }

        load.Running.Add(number);
        var order = new RunOrder { Number = number, Description = description, UsesMarket = market is not null };
        session.Tell(new[] { new Message { RunOrder = order } });
    }

    private sealed class WorkerLoad(int slots)
    {
        public int Slots => slots;

        public List<int> Running { get; } = [];

        /// <summary>The market that the worker was last sent.</summary>
        public Market? Market { get; set; }
    }
}
