using Mapr.Core;
using Mapr.Experiments.Runs;

namespace Mapr.Experiments.Tests.Runs;

public class LocalRunnerTests
{
    private static readonly RunOrder[] Orders =
        [.. Enumerable.Range(0, 9).Select(index => new RunOrder(index, 0, null))];

    [Fact]
    public void A_failure_stops_the_other_runs_and_is_thrown_only_when_they_have_ended()
    {
        using var stopping = new CancellationTokenSource();
        using var bothStarted = new Barrier(2);
        List<int> saved = [];

        var failure = Assert.Throws<AuctionFailedException>(() => LocalRunner.Run(
            Orders, 2, Measure, result => saved.Add(result.Index), stopping, CancellationToken.None));

        Assert.Equal("run 0", failure.Message);
        Assert.Equal([1], saved);

        RunResult Measure(RunOrder order)
        {
            bothStarted.SignalAndWait();
            _ = order.Index == 0 ? throw new AuctionFailedException("run 0") : stopping.Token.WaitHandle.WaitOne();
            return new RunResult(order.Index, 0, []);
        }
    }

    [Fact]
    public void A_run_that_outlasts_an_interruption_is_not_saved()
    {
        using var interruption = new CancellationTokenSource();
        using var stopping = new CancellationTokenSource();
        using var released = new ManualResetEventSlim();
        Thread worker = null;
        int saved = 0;

        Assert.ThrowsAny<OperationCanceledException>(() =>
            LocalRunner.Run(Orders, 1, Measure, _ => saved++, stopping, interruption.Token));
        released.Set();
        worker.Join();

        Assert.Equal(0, saved);

        RunResult Measure(RunOrder order)
        {
            worker = Thread.CurrentThread;
            interruption.Cancel();
            released.Wait();
            return new RunResult(order.Index, 0, []);
        }
    }
}
