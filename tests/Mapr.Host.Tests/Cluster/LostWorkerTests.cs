using static Mapr.Host.Tests.Cluster.Comparison;

namespace Mapr.Host.Tests.Cluster;

[Collection(Workers.Collection)]
public sealed class LostWorkerTests : IDisposable
{
    private readonly Shell shell = new();
    private readonly Workers workers = new("--lost-after", "3s");
    private readonly Gate gate;

    public LostWorkerTests() => gate = new Gate(shell);

    // She is asked late, so prices have risen by the time she reaches the gate.
    private string AuctionScenario => shell.Write("auction.conf", $$"""
        generate { buyers = 1000, items = 30, units = 4 }
        strategies = [{{gate.Rule("buyers = [b700]")}}]
        """);

    [Fact]
    public async Task An_auction_outlives_a_killed_worker_and_then_its_replacement_finds_the_cluster()
    {
        workers.Form(2);
        var auction = Begin([.. Auction(AuctionScenario), .. workers.Flags, .. gate.Patience]);
        var victim = gate.AwaitArrival(workers[0], workers[1]);

        victim.Kill();
        gate.Open();

        var result = await auction;
        AssertAsLocal(AuctionScenario, result);
        Assert.Contains($"Lost the worker at {victim.Address}", result.Error);
        workers.Start(victim.Address, joins: false).Await("in a cluster of 2");
    }

    [UnixFact]
    public async Task A_worker_frozen_past_the_failure_detector_changes_no_outcome_and_comes_back()
    {
        workers.Form(2);
        var auction = Begin([.. Auction(AuctionScenario), .. workers.Flags, .. gate.Patience]);
        var frozen = gate.AwaitArrival(workers[0], workers[1]);
        var other = frozen == workers[0] ? workers[1] : workers[0];

        frozen.Signal("STOP");
        gate.AwaitArrival(other);
        other.Await("in a cluster of 1");
        frozen.Signal("CONT");
        gate.Open();

        AssertAsLocal(AuctionScenario, await auction);
        other.Await("in a cluster of 2");
        other.Signal("TERM");
        Assert.Equal(130, other.AwaitExit());
        AssertAsLocal(AuctionScenario, Shell.Run([.. Auction(AuctionScenario), "--cluster", frozen.Address]));
    }

    [Fact]
    public async Task With_no_worker_left_an_auction_ends_with_exit_3_after_the_stated_wait()
    {
        workers.Form(1);
        var auction = Begin([.. Auction(AuctionScenario), .. workers.Flags, .. gate.Patience, "--wait", "5s"]);

        gate.AwaitArrival(workers[0]).Kill();

        (await auction).Failed(3, "Waiting up to 5 s", "No worker is left, and none came within 5 s.");
    }

    [Fact]
    public async Task An_experiment_takes_on_a_late_worker_and_outlives_the_killing_of_the_first()
    {
        string scenario = ExperimentScenario(passes: 6);
        workers.Form(1);
        var experiment = Begin([.. shell.Experiment(scenario), .. workers.Flags, .. gate.Patience]);
        gate.AwaitArrival(workers[0]);
        gate.AwaitArrival(workers.Start());

        workers[0].Kill();
        gate.Open();

        var result = await experiment;
        result.Succeeded();
        Assert.Contains($"Lost the worker at {workers[0].Address}", result.Error);
        shell.AssertFilesAsLocal(scenario);
    }

    [Fact]
    public void After_the_coordinator_is_killed_the_same_command_resumes()
    {
        string scenario = ExperimentScenario(passes: 12);
        string[] command = [.. shell.Experiment(scenario), .. workers.Form(1).Flags, .. gate.Patience];
        using (new MaprProcess(command))
        {
            gate.AwaitArrival(workers[0]);
        }

        gate.Open();
        var resumed = Shell.Run(command);

        resumed.Succeeded();
        Assert.Matches("Resuming: [1-9][0-9]? of 20 runs", resumed.Error);
        shell.AssertFilesAsLocal(scenario);
    }

    public void Dispose()
    {
        workers.Dispose();
        shell.Dispose();
    }

    private string ExperimentScenario(int passes) => shell.Write("experiment.conf", $$"""
        generate { buyers = 30, items = 5 }
        replications = 10
        strategies = [{{gate.Rule("buyers = [b1]", passes)}}]
        sweep { band-scale = [0.5, 1] }
        """);
}
