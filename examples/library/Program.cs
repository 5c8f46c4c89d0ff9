using Mapr.Actors;
using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

var market = new MarketBuilder()
    .AddItem("flat", floor: 5, cap: 8)
    .AddItem("room", floor: 2)
    .AddBuyer("first", 12, 4)
    .AddBuyer("second", 9, 4)
    .Build();
var sincere = new StrategyProfile(market);
var settings = new AuctionSettings { Seed = 1 };

await using var actors = new ActorEngine();
var outcome = await actors.RunAsync(sincere, settings);
Console.WriteLine($"The flat costs {market.Tick.Format(outcome.Prices[0])}.");
Console.WriteLine($"Violations: {outcome.Check().Count()}.");

var inflating = sincere.With("second", new InflateStrategy());
var expectation = Expectation.Exact(inflating, settings)!;
Console.WriteLine($"By inflating, the second buyer expects {market.Tick.ToAmount(expectation.Profits[1].Mean)}.");
