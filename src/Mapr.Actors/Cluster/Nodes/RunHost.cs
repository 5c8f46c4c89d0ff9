using Akka.Actor;
using Mapr.Actors.Cluster.Wire;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Actors.Cluster.Nodes;

/// <summary>A node's part in one experiment. It keeps only the last market sent, which serves many runs.</summary>
internal sealed class RunHost : NodeSession, IDisposable
{
    private readonly CancellationTokenSource ending = new();
    private readonly List<Task> running = [];
    private readonly IRunWorker worker;
    private Market? market;

    public RunHost(Frame first, IActorRef command, ClusterSettings settings, RunWorkerFactory open)
        : base(first, command, settings)
    {
        worker = open(AnswerTimeout, ending.Token);
        settings.Note($"Taking runs from {Command}.");
    }

    /// <summary>Akka calls it when the actor has stopped.</summary>
    public void Dispose()
    {
        ending.Cancel();
        _ = Task.WhenAll(running).ContinueWith(
            _ =>
            {
                worker.Dispose();
                ending.Dispose();
            },
            TaskScheduler.Default);
    }

    protected override void OnMarket(StrategyProfile profile, List<int> buyers, MarketEnd last) =>
        market = profile.Market;

    protected override void OnWork(Message message)
    {
        if (message.RunOrder is not { } order)
        {
            return;
        }

        // A thread of its own, since a run blocks while actors, which need the pool, hold its auction.
        var given = order.UsesMarket ? market : null;
        var run = Task.Factory.StartNew(
            () => new RunDone { Number = order.Number, Result = worker.Perform(order.Description, given) },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        running.RemoveAll(task => task.IsCompleted);
        running.Add(run.PipeTo(Self));
    }

    protected override void Handle(object message)
    {
        switch (message)
        {
            case RunDone done:
                Send(new Message { RunDone = done });
                break;
            case Status.Failure failure:
                Fail(failure.Cause);
                break;
            default:
                base.Handle(message);
                break;
        }
    }
}
