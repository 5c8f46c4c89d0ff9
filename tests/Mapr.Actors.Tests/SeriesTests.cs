using System.Collections.Concurrent;
using Akka.Actor;
using Akka.Actor.Internal;
using Mapr.Actors.Buyers;
using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Generation;
using Mapr.Core.Launches;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Actors.Tests;

public class SeriesTests
{
    private static readonly Market Town = new MarketGenerator(
        new() { Buyers = 40, Items = 4, Units = 2, Scale = 200, Bands = PriceBands.Narrow }, seed: 1).MakeMarket();

    [Fact]
    public async Task Buyers_who_crash_come_back_with_their_memory_and_the_series_ends_as_on_the_direct_engine()
    {
        ConcurrentDictionary<Fault, int> injected = [];
        var system = ActorSystem.Create("faults",
            ActorSettings.WithDefaults("mapr { resend-after = 20ms, retries = 10 }"));
        await using var engine = new ActorEngine(system, Props.Create<FaultyPopulation>(injected));

        var direct = Play(new Impatient(), (profile, settings) => DirectEngine.Run(profile, settings));
        var faulty = await Task.Run(() => Play(
            new Impatient(), (profile, settings) => engine.Run(profile, settings, null, default)));

        Assert.All(direct.Zip(faulty), launch => Outcomes.AssertSame(launch.First, launch.Second));
        Assert.InRange(injected[Fault.KillBuyer], 30, int.MaxValue);
        Assert.NotEqual(
            Play(Strategy.Sincere, (profile, settings) => DirectEngine.Run(profile, settings))[^1].Allocation,
                direct[^1].Allocation);
    }

    [Fact]
    public async Task A_buyer_keeps_one_actor_who_does_her_learning_while_other_auctions_come_between()
    {
        await using var engine = new ActorEngine();
        var learner = new Impatient();

        var launches = await Task.Run(() => Play(learner, (profile, settings) =>
        {
            engine.Run(new StrategyProfile(Town), settings, null, default);
            return engine.Run(profile, settings, null, default);
        }));

        var returners = launches.Skip(1).Zip(
            launches, (later, earlier) => later.Market.Buyers.Intersect(earlier.Market.Buyers));
        Assert.Equal(returners.SelectMany(names => names).Order(),
            learner.Lessons.Select(lesson => lesson.Buyer).Order());
        Assert.All(learner.Lessons.GroupBy(lesson => lesson.Buyer), hers =>
            Assert.Single(hers.DistinctBy(lesson => lesson.Actor)));
    }

    private static List<Outcome> Play(Strategy strategy, Func<StrategyProfile, AuctionSettings, Outcome> run)
    {
        using var list = new WaitingList(Town, new(Count: 12, Arrivals: null, GiveUpAfter: 6, ExtraChanceAfter: 1));
        var arrivals = new Arrivals(Town, recipe: null, marketSeed: 1, seed: 1);
        List<Outcome> outcomes = [];
        for (int launch = 0, came = 0; launch < 12; launch++)
        {
            // Few at times, so that some seats stand empty.
            for (int last = came + (launch == 0 ? 40 : launch % 3 * 7); came < last; came++)
            {
                var newcomer = arrivals[came];
                newcomer.Strategy = strategy;
                list.Admit(newcomer);
            }

            outcomes.Add(run(list.ProfileIn(list.NextMarket()).Seated(list.NextSeating()),
                new() { Seed = (ulong)launch }));
            list.Close(outcomes[^1], Publications.Of(outcomes[^1]));
        }

        return outcomes;
    }

    /// <summary>Offers more for her favourite after each failure, and notes which actor did the learning.</summary>
    private sealed class Impatient : LearningStrategy<int>
    {
        public ConcurrentQueue<(string Buyer, ActorPath Actor)> Lessons { get; } = [];

        public override int FirstMemory => 0;

        public override Valuation ActOn(Buyer buyer, int memory) =>
            buyer.Favourite is { } item ? buyer.Values.With(item, buyer.Values[item] + (9 * memory)) : buyer.Values;

        public override int Learn(Buyer buyer, int memory, LaunchResult result)
        {
            // The waiting list learns too, outside any buyer actor.
            if (InternalCurrentActorCellKeeper.Current is { } actor && actor.Props.Type == typeof(BuyerActor))
            {
                Lessons.Enqueue((buyer.Name, actor.Self.Path));
            }

            return memory + 1 + result.Rationed.Count;
        }
    }
}
