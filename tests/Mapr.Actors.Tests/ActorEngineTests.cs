using Mapr.Core.Auction;
using Mapr.Core.Generation;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Actors.Tests;

public sealed class ActorEngineTests : IAsyncLifetime, IAsyncDisposable
{
    private readonly ActorEngine engine = new("mapr.group-size = 7");

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Example_4_gives_every_cell_of_Table_2(ulong seed) =>
        PaperExample.AssertTable2(await engine.RunAsync(new(PaperExample.Market), PaperExample.Logged(seed)));

    [Fact]
    public async Task Every_known_case_gives_its_answer()
    {
        foreach (var known in KnownCase.All)
        {
            known.AssertMatches(await engine.RunAsync(new(known.Market), known.Settings));
        }
    }

    [Fact]
    public async Task Actors_equal_direct_side_by_side_on_reused_populations_with_changing_strategies()
    {
        Strategy[] strategies =
        [
            Strategy.Sincere,
            new ShadeStrategy(0.7m),
            new InflateStrategy(),
            new ShillStrategy(),
            new NoisyStrategy(0.4m, 1),
        ];
        await Parallel.ForAsync(
            0,
            600,
            new ParallelOptions { MaxDegreeOfParallelism = 4 },
            async (seed, cancellation) =>
            {
                var market = new RandomMarkets(40, 8, 3, 30).Make(seed);
                foreach (int shift in new[] { 0, 1 })
                {
                    var profile = new StrategyProfile(market).With(
                        market.BuyerIndexes().Select(buyer => (buyer, strategies[buyer * shift % 5])));
                    await AssertEqualsDirect(profile, new() { Seed = (ulong)seed, Order = (AuctionOrder)(seed % 2) });
                }
            });
    }

    [Theory]
    [InlineData("town", 5000, 300)]
    [InlineData("correlated", 300, 300)]
    [InlineData("town", 0, 3)]
    public Task Actors_equal_direct_on_larger_markets_and_on_an_empty_one(string preset, int buyers, int items) =>
        AssertEqualsDirect(
            new(
                new MarketGenerator(
                    MarketRecipe.Presets[preset] with
                    {
                        Buyers = buyers,
                        Items = items,
                    },
                    1
                ).MakeMarket()),
            new());

    [Fact]
    public async Task A_cancelled_auction_leaves_the_engine_usable()
    {
        using var cancelling = new CancellationTokenSource();
        var stubborn = new Reporter((_, _) =>
        {
            cancelling.Cancel();
            return [0];
        });
        var market = new MarketBuilder().AddItem("a").AddBuyer("x", 1).AddBuyer("y", 1).Build();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            engine.RunAsync(
                new StrategyProfile(market).With("x", stubborn).With("y", stubborn),
                new() { MaxRounds = int.MaxValue },
                cancelling.Token));
        await AssertEqualsDirect(new(market), new());
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public ValueTask DisposeAsync() => engine.DisposeAsync();

    Task IAsyncLifetime.DisposeAsync() => DisposeAsync().AsTask();

    private async Task AssertEqualsDirect(StrategyProfile profile, AuctionSettings settings)
    {
        var (direct, actors) = (DirectEngine.Run(profile, settings), await engine.RunAsync(profile, settings));
        Outcomes.AssertSame(direct, actors);
        Assert.Equal((direct.Rounds, direct.Questions), (actors.Rounds, actors.Questions));
    }
}
