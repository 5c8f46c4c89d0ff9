using static Mapr.Host.Tests.Cluster.Comparison;

namespace Mapr.Host.Tests.Cluster;

[Collection(Workers.Collection)]
public sealed class SameResultTests(SameResultTests.TwoWorkers cluster)
    : IClassFixture<SameResultTests.TwoWorkers>, IDisposable
{
    private readonly Shell shell = new();
    private readonly Workers workers = cluster.Workers;

    [Fact]
    public void An_auction_with_every_kind_of_value_strategy_gives_the_local_bytes()
    {
        var gate = new Gate(shell);
        gate.Open();
        string scenario = shell.Write("mixed.conf", $$"""
            generate { buyers = 900, items = 40, units = 5 }
            strategies = [
              { share = 10%, kind = shade }, { share = 10%, kind = inflate }, { share = 10%, kind = noisy }
              { share = 5%, kind = shill, reach = 0.5 }, {{gate.Rule("share = 20%")}}
            ]
            """);

        AssertAsLocal(scenario, Shell.Run([.. Auction(scenario), .. workers.Flags]));
        workers[0].Await("Took [45]00 buyers");
        workers[1].Await("Took [45]00 buyers");
    }

    [Fact]
    public void The_papers_example_with_scripted_reports_gives_the_local_trace()
    {
        string[] command =
        [
            .. Auction(Shell.Paper), "--order", "paper", "--trace",
            "--strategy", "1=as-if:c=7", "--strategy", "2=scripted:demands=[[c],[c],[c,d],[c]]",
        ];

        Assert.Equal(Shell.Run(command).Succeeded(), Shell.Run([.. command, .. workers.Flags]).Succeeded());
    }

    [Fact]
    public void A_market_whose_item_list_and_single_rows_and_answers_each_exceed_a_frame_gives_the_local_bytes()
    {
        // Each buyer is indifferent among all items, so she demands every one.
        string[] items = [.. Enumerable.Range(0, 50_000).Select(item => $"item-{item}")];
        string row = string.Concat(Enumerable.Repeat(",9000000000", items.Length));
        string market = shell.Market(
            "item,floor\n" + string.Concat(items.Select(item => $"{item},1000000\n")),
            $"buyer,{string.Join(',', items)}\n"
                + string.Concat(Enumerable.Range(1, 12).Select(buyer => $"{buyer}{row}\n")));
        string smallGroups = shell.Write("groups.conf", "mapr.group-size = 3");

        AssertAsLocal(market, Shell.Run([.. Auction(market), .. workers.Flags, "--config", smallGroups]));
    }

    [Fact]
    public void An_experiment_on_a_market_from_files_gives_the_local_files()
    {
        Shell.Run("generate", "--buyers", "300", "--items", "20", "--seed", "1", "--output", shell.PathOf("m"))
            .Succeeded();
        string scenario = shell.Write("sweep.conf", """
            market = m
            replications = 3
            strategies = [{ share = 0, kind = inflate }]
            sweep { share = [0, 0.2], band-scale = [0.5, 1] }
            """);

        Shell.Run([.. shell.Experiment(scenario), .. workers.Flags]).Succeeded();

        shell.AssertFilesAsLocal(scenario);
    }

    [Fact]
    public void Probes_on_workers_give_the_local_files()
    {
        string scenario = shell.Write("probes.conf", """
            generate { buyers = 20, items = 4, units = 2, scale = 200 }
            replications = 3
            strategies = [{ share = 20%, kind = persist }]
            probe { buyers = 2, budget = 200 }
            """);

        Shell.Run([.. shell.Experiment(scenario), .. workers.Flags]).Succeeded();

        shell.AssertFilesAsLocal(scenario);
    }

    [Fact]
    public void A_buyer_stuck_on_a_worker_is_named_and_the_worker_goes_on()
    {
        var gate = new Gate(shell);
        string scenario = shell.Write(
            "stuck.conf", $"generate {{ buyers = 1, items = 2 }}\nstrategies = [{gate.Rule("share = 1")}]");
        string impatient = shell.Write("impatient.conf", "mapr.answer-timeout = 1s");

        Shell.Run([.. Auction(scenario), .. workers.Flags, "--config", impatient])
            .Failed(3, "Worker 127.0.0.1:", "gave no answer within 1 s");

        gate.Open();
        AssertAsLocal(scenario, Shell.Run([.. Auction(scenario), .. workers.Flags]));
    }

    [Fact]
    public void The_direct_engine_cannot_spread_one_auction() =>
        Shell.Run([.. Auction(Shell.Paper), "--engine", "direct", .. workers.Flags]).Failed(2, "Leave out --cluster");

    [Fact]
    public void A_second_node_cannot_take_a_port_that_is_in_use() =>
        Shell.Run("node", "--listen", workers[0].Address).Failed(2, $"Cannot listen on {workers[0].Address}");

    public void Dispose() => shell.Dispose();

    public sealed class TwoWorkers : IAsyncLifetime
    {
        internal Workers Workers { get; } = new();

        public Task InitializeAsync() => Task.Run(() => Workers.Form(2));

        public Task DisposeAsync() => Task.Run(Workers.Dispose);
    }
}
