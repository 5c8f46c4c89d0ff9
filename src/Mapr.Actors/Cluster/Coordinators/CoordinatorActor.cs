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
    private const int MostFruitlessLosses = 5;

    private readonly Opening opening;
    private readonly RollCall rollCall;
    private readonly Dictionary<IActorRef, Worker> workersBySession = [];
    private readonly Dictionary<Worker, int> lossesSinceNews = [];
    private TimeSpan waited;
    private bool hasHadWorkers;

    protected CoordinatorActor(ClusterSettings settings, Opening.Types.Work work)
    {
        Settings = settings;
        Actors = ActorSettings.From(Context.System.Settings.Config);
        long patience = (long)Actors.AnswerTimeout.TotalMilliseconds;
        opening = new Opening { Version = settings.Version, Work = work, AnswerTimeoutMs = patience };
        rollCall = new RollCall(
            settings, node => Context.System.ReceptionistOf(node).Tell(new Card { Version = settings.Version }));
    }

    protected ClusterSettings Settings { get; }

    protected ActorSettings Actors { get; }

    /// <summary>Whether there is work that a new worker could take.</summary>
    protected abstract bool WantsWorkers { get; }

    protected abstract void OnWorkers(Worker[] workers);

    protected abstract void OnMessage(IActorRef session, Message message);

    protected abstract void OnLost(IActorRef session);

    protected void CallWorkers() => rollCall.Call();

    /// <summary>Opens one if there is none.</summary>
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
            case Card card when card.Version != Settings.Version && !hasHadWorkers:
                throw Settings.OtherVersion(card);
            case Card card when card.Version == Settings.Version && WantsWorkers:
                rollCall.Hear(card, Sender);
                FinishRollCall();
                break;
            case Message { Failure: { } failure } when workersBySession.TryGetValue(Sender, out var worker):
                throw failure.ToException($"Worker {worker.Address}: ");
            case Message news when workersBySession.ContainsKey(Sender):
                lossesSinceNews.Clear();
                OnMessage(Sender, news);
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

        rollCall.CountPulse();
        FinishRollCall();
        rollCall.Call();
        waited = workersBySession.Count == 0 ? waited + ClusterSettings.Pulse : TimeSpan.Zero;
        if (waited > Settings.Wait)
        {
            throw hasHadWorkers
                ? new AuctionFailedException($"No worker is left, and none came within {Settings.WaitInWords}.")
                : Settings.NoAnswer();
        }
    }

    private void FinishRollCall()
    {
        if (rollCall.TryFinish() is { } workers)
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

        Settings.Tell($"Lost the worker at {worker.Address}. " + (workersBySession.Count > 0
            ? "Its work goes to the others."
            : $"Waiting up to {Settings.WaitInWords} for another."));
        lossesSinceNews[worker] = lossesSinceNews.GetValueOrDefault(worker) + 1;
        if (lossesSinceNews[worker] > MostFruitlessLosses)
        {
            throw new AuctionFailedException(
                $"The worker at {worker.Address} keeps being lost. If it is only slow, raise --lost-after.");
        }

        rollCall.Call();
    }
}
