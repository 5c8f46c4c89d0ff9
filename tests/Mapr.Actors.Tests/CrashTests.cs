using Akka.Actor;
using Mapr.Actors.Protocol;
using Mapr.Core;
using Mapr.Core.Auction;
using Mapr.Core.Strategies;

namespace Mapr.Actors.Tests;

/// <summary>Whoever crashes or stops, the caller is answered, and with the real cause.</summary>
public class CrashTests
{
    private static readonly StrategyProfile Sincere = new(PaperExample.Market);

    [Theory]
    [InlineData(0, "The seller crashed 1 times")]
    [InlineData(3, "The seller crashed 4 times")]
    public async Task A_crashing_seller_is_given_up_with_her_exception(int retries, string words)
    {
        await using var engine = EngineWith(Props.Create<UnreadablePopulation>(), $"mapr.retries = {retries}");

        var failure = await Assert.ThrowsAsync<AuctionFailedException>(() => Run(engine));

        Assert.Contains(words, failure.Message);
        Assert.IsType<ArgumentOutOfRangeException>(failure.InnerException);
    }

    [Fact]
    public async Task A_group_that_cannot_start_its_buyers_gives_its_exception()
    {
        await using var engine =
            new ActorEngine("""akka.actor.deployment { "/supervisor/*/group-0/*".dispatcher = absent }""");

        var failure = await Assert.ThrowsAsync<AuctionFailedException>(() => Run(engine));

        Assert.Contains("A group of buyer actors crashed: Dispatcher [absent]", failure.Message);
    }

    [Theory]
    [InlineData("population-1")]
    [InlineData("seller-2")]
    public async Task A_supervisor_that_cannot_start_a_child_gives_its_exception(string child)
    {
        await using var engine =
            new ActorEngine($$"""akka.actor.deployment { "/supervisor/{{child}}".dispatcher = absent }""");

        var failure = await Assert.ThrowsAsync<AuctionFailedException>(() => Run(engine));

        Assert.Contains("The supervisor of the actors crashed: Dispatcher [absent]", failure.Message);
    }

    [Fact]
    public async Task A_run_that_races_disposal_ends()
    {
        for (int trial = 0; trial < 60; trial++)
        {
            var engine = new ActorEngine();
            var stopping = Task.Run(() => engine.DisposeAsync().AsTask());
            Thread.SpinWait(trial * 500);

            var failure = await Record.ExceptionAsync(() => Run(engine));

            Assert.True(failure is null or AuctionFailedException or ObjectDisposedException, $"{failure}");
            await stopping;
        }
    }

    [Theory]
    [InlineData("akka.actor.serialize-messages = on")]
    [InlineData("akka.actor.serialize-creators = true")]
    public void Serializing_local_messages_is_refused(string setting) =>
        Assert.Contains("must be off", Assert.Throws<InvalidInputException>(() => new ActorEngine(setting)).Message);

    // The limit only turns a hang into a failure.
    private static Task<Outcome> Run(ActorEngine engine) =>
        engine.RunAsync(Sincere, new()).WaitAsync(TimeSpan.FromMinutes(2));

    private static ActorEngine EngineWith(Props population, string settings) =>
        new(ActorSystem.Create("crashes", ActorSettings.WithDefaults(settings)), population);

    /// <summary>Gives the seller no addresses.</summary>
    internal sealed class UnreadablePopulation : UntypedActor
    {
        protected override void OnReceive(object message) => Sender.Tell(new Roster(new List<IActorRef>(), []));
    }
}
