using Akka.Actor;
using Mapr.Actors.Cluster.Links;
using Mapr.Actors.Cluster.Wire;
using Mapr.Core;

namespace Mapr.Actors.Cluster.Coordinators;

/// <summary>
/// What auctions and experiments share on the command's side: finding workers, a session with each, and giving up when
/// none is left. A worker is lost when its session ends, and nothing from that session is heard again.
/// </summary>
internal abstract class CoordinatorActor : PulsingActor
{
    // A worker that answers greetings but cannot keep a session would otherwise be tried for ever.
    private const int MostLossesWithoutProgress = 5;

    private readonly Opening opening;
    private readonly WorkerDiscovery discovery;
    private readonly Dictionary<IActorRef, Worker> workersBySession = [];
    private readonly Dictionary<Worker, int> lossesSinceProgress = [];
    private TimeSpan waited;
    private bool hasHadWorkers;

    protected CoordinatorActor(ClusterSettings settings, Opening.Types.Work work)
    {
        Settings = settings;
        Actors = ActorSettings.From(Context.System.Settings.Config);
        long patience = (long)Actors.AnswerTimeout.TotalMilliseconds;
        opening = new Opening { Version = settings.Version, Work = work, AnswerTimeoutMs = patience };
        discovery = new WorkerDiscovery(settings, Context);
    }

    protected ClusterSettings Settings { get; }

    protected ActorSettings Actors { get; }

    /// <summary>Whether there is work that a new worker could take.</summary>
    protected abstract bool WantsWorkers { get; }

    protected abstract void OnWorkers(Worker[] workers);

    protected abstract void OnMessage(IActorRef session, Message message);

    protected abstract void OnLost(IActorRef session);

    protected void FindWorkers() => discovery.GreetKnownNodes();

    /// <summary>The session with a worker, which is opened if there is none.</summary>
    protected IActorRef SessionWith(Worker worker)
    {
        if (workersBySession.FirstOrDefault(entry => entry.Value == worker).Key is not { } session)
        {
            var first = new Frame { Session = (ulong)Random.Shared.NextInt64(), Opening = opening };
            var props = Props.Create<WorkerSession>(first, worker.Receptionist, Settings);
            session = Context.Watch(Context.ActorOf(props.WithDispatcher(ClusterSystem.Dispatcher)));
            workersBySession[session] = worker;
            hasHadWorkers = true;
        }

        return session;
    }

    protected void CloseSessions()
    {
        foreach (var session in workersBySession.Keys)
        {
            Context.Stop(session);
        }

        workersBySession.Clear();
    }

    protected override void Handle(object message)
    {
        switch (message)
        {
            case Greeting greeting when greeting.Version != Settings.Version && !hasHadWorkers:
                throw Settings.VersionMismatch(greeting);
            case Greeting greeting when greeting.Version == Settings.Version && WantsWorkers:
                discovery.Accept(greeting, Sender);
                FinishDiscovery();
                break;
            case Message { Failure: { } failure } when workersBySession.TryGetValue(Sender, out var worker):
                throw failure.ToException($"Worker {worker.Address}: ");
            case Message received when workersBySession.ContainsKey(Sender):
                lossesSinceProgress.Clear();
                OnMessage(Sender, received);
                break;
            case Terminated ended when workersBySession.Remove(ended.ActorRef, out var worker):
                OnLost(ended.ActorRef);
                ReportLoss(worker);
                break;
        }
    }

    protected override void OnPulse()
    {
        if (!WantsWorkers)
        {
            return;
        }

        discovery.CountPulse();
        FinishDiscovery();
        discovery.GreetKnownNodes();
        waited = workersBySession.Count == 0 ? waited + ClusterSettings.Pulse : TimeSpan.Zero;
        if (waited > Settings.Wait)
        {
            throw hasHadWorkers
                ? new AuctionFailedException($"No worker is left, and none came within {Settings.WaitInWords}.")
                : Settings.NoAnswer();
        }
    }

    private void FinishDiscovery()
    {
        if (discovery.TryFinish() is { } workers)
        {
            waited = TimeSpan.Zero;
            OnWorkers(workers);
        }
    }

    private void ReportLoss(Worker worker)
    {
        if (!WantsWorkers)
        {
            return;
        }

        Settings.Note($"Lost the worker at {worker.Address}. " + (workersBySession.Count > 0
            ? "Its work goes to the others."
            : $"Waiting up to {Settings.WaitInWords} for another."));
        lossesSinceProgress[worker] = lossesSinceProgress.GetValueOrDefault(worker) + 1;
        if (lossesSinceProgress[worker] > MostLossesWithoutProgress)
        {
            throw new AuctionFailedException(
                $"The worker at {worker.Address} keeps being lost. If it is only slow, raise --lost-after.");
        }

        discovery.GreetKnownNodes();
    }
}
