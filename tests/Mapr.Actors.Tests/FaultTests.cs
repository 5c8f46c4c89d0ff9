using System.Collections.Concurrent;
using Akka.Actor;
using Mapr.Actors.Protocol;
using Mapr.Core;
using Mapr.Core.Auction;
using Mapr.Core.Strategies;

namespace Mapr.Actors.Tests;

public class FaultTests
{
    private static readonly StrategyProfile Sincere = new(PaperExample.Market);

    [Fact]
    public async Task Crashes_and_lost_late_repeated_or_stray_messages_change_none_of_1200_outcomes()
    {
        ConcurrentDictionary<Fault, int> injected = [];
        var system = ActorSystem.Create(
            "faults",
            ActorSettings.WithDefaults("mapr { resend-after = 20ms, retries = 10 }"));
        await using var engine = new ActorEngine(system, Props.Create<FaultyPopulation>(injected));

        await Parallel.ForAsync(
            0,
            1200,
            new ParallelOptions { MaxDegreeOfParallelism = 16 },
            async (seed, cancellation) =>
            {
                var market = new RandomMarkets(12, 7, 2, 14).Make(seed);
                var profile = new StrategyProfile(market).With([(0, new InflateStrategy())]);
                var settings = new AuctionSettings { Seed = (ulong)seed, Order = (AuctionOrder)(seed % 2) };
                var (direct, faulty) = (
                    DirectEngine.Run(profile, settings, cancellation),
                    await engine.RunAsync(profile, settings, cancellation));
                Outcomes.AssertSame(direct, faulty);
                Assert.Equal(direct.Questions, faulty.Questions);
            });

        Assert.All(Enum.GetValues<Fault>(), fault => Assert.InRange(injected[fault], 100, int.MaxValue));
    }

    [Fact]
    public async Task A_strategy_that_throws_now_and_then_is_asked_again()
    {
        int calls = 0;
        var flaky = new Reporter(
            (buyer, request) => ++calls % 3 > 0 ? throw new TimeoutException() : request.DemandOf(buyer.Values));
        await using var engine = new ActorEngine();

        Outcomes.AssertSame(PaperExample.Market.Run(), await engine.RunAsync(Sincere.With("3", flaky), new()));
    }

    [Fact]
    public async Task A_strategy_that_keeps_throwing_ends_the_run_with_its_buyer_s_name()
    {
        var broken = Sincere.With("3", new Reporter((_, _) => throw new TimeoutException("no luck")));
        await using var engine = new ActorEngine();

        var failure = await Assert.ThrowsAsync<AuctionFailedException>(() => engine.RunAsync(broken, new()));
        Assert.Equal("The strategy of buyer '3' failed: no luck", failure.Message);
    }

    [Fact]
    public async Task A_strategy_that_never_answers_ends_the_run_with_its_buyer_s_name()
    {
        var released = new TaskCompletionSource<int[]>();
        await using var engine = new ActorEngine("mapr { answer-timeout = 1s, resend-after = 100ms }");

        var failure = await Record.ExceptionAsync(() =>
            engine.RunAsync(Sincere.With("4", new Reporter((_, _) => released.Task.Result)), new()));
        released.SetResult([0]);
        Assert.Equal("Buyer '4' gave no answer within 1 s.", Assert.IsType<AuctionFailedException>(failure).Message);
    }

    [Fact]
    public async Task A_seller_who_keeps_crashing_is_given_up()
    {
        await using var engine = new ActorEngine(
            ActorSystem.Create("doomed", ActorSettings.WithDefaults(null)),
            Props.Create<Assassin>());

        var failure = await Assert.ThrowsAsync<AuctionFailedException>(() => engine.RunAsync(Sincere, new()));
        Assert.Contains("The seller crashed 4 times", failure.Message);
    }

    internal sealed class Assassin : UntypedActor
    {
        protected override void OnReceive(object message) =>
            Sender.Tell(message is Enrol ? new Roster([.. Enumerable.Repeat(Self, 5)], []) : Kill.Instance);
    }
}
