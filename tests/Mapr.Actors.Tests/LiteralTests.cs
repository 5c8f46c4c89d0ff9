using Mapr.Core.Auction;
using Mapr.Core.Strategies;

namespace Mapr.Actors.Tests;

public class LiteralTests
{
    [Fact]
    public async Task The_messages_of_a_literal_auction_are_the_papers_table_2_round_for_round()
    {
        await using var engine = new ActorEngine();

        var outcome = await engine.RunAsync(new(PaperExample.Market), PaperExample.Logged(2) with { Literal = true });

        PaperExample.AssertTable2(outcome);
        Assert.Equal(
            [
                "P1 P2 P3 P4 P5 | 1:c 2:c 3:c 4:a 5:d",
                "P1 P2 P3 P4 P5 | 1:c 2:c 3:c 4:a 5:d",
                "P1 P2 P3 P4 P5 | 1:c, d 2:c 3:c 4:a 5:d",
                "P1 P2 P3 P4 P5 L2 L3 | 1:d 2:c 3:c 4:a 5:d",
                "P1 P3 P4 P5 R3 | 1:d 3:c 4:a 5:d 3:d",
                "P1 P3 P4 P5 R1 | 1:c, d 3:b, d 4:a 5:d 1:d",
                "P1 P3 P4 P5 F | 1:(nothing), d 3:b 4:a 5:d",
            ],
            from message in outcome.Log.Messages
            group message by message.Round into round
            let sent = round.Where(one => !one.IsFromBuyer).Select(one => $"{one.Type[0]}{one.Buyer + 1}")
            let reports = round.Where(one => one.IsFromBuyer).Select(one => $"{one.Buyer + 1}:{one.Content}")
            select string.Join(' ', [.. sent, "|", .. reports]));
    }

    [Fact]
    public async Task A_literal_auction_has_the_usual_outcome_on_both_engines()
    {
        await using var engine = new ActorEngine();
        for (int seed = 0; seed < 200; seed++)
        {
            var market = new RandomMarkets(8, 5, 2, 12).Make(seed);
            var profile = new StrategyProfile(market).With([(0, new InflateStrategy())]);
            var settings = new AuctionSettings
            {
                Seed = (ulong)seed,
                Order = (AuctionOrder)(seed % 2),
                LotteryOrder = (LotteryOrder)(seed / 2 % 2),
            };
            var (usual, literal) = (DirectEngine.Run(profile, settings), settings with { Literal = true });

            Outcomes.AssertSame(usual, DirectEngine.Run(profile, literal));
            Outcomes.AssertSame(usual, await engine.RunAsync(profile, literal));
        }
    }

    [Fact]
    public async Task A_reporting_strategy_s_history_is_all_that_she_was_asked_and_answered_on_both_engines()
    {
        await using var engine = new ActorEngine();
        int notices = 0;
        for (int seed = 0; seed < 200; seed++)
        {
            var market = new RandomMarkets(8, 5, 2, 12).Make(seed);
            var items = Enumerable.Range(0, market.Items.Count);
            List<string>[] diaries = [.. market.Buyers.Select(_ => new List<string>())];
            var diarist = new Reporter((buyer, request) =>
            {
                string Entry(int round, Func<int, long?> priceOf, IEnumerable<int> rationed, IEnumerable<int> demand) =>
                    string.Join(' ', [round, .. items.Select(priceOf), "R", .. rationed, "D", .. demand]);
                var (diary, demand) = (diaries[buyer.Index], request.DemandOf(buyer.Values));
                Assert.Equal(
                    diary, request.History.Select(old => Entry(old.Round, old.PriceOf, old.Rationed, old.Demand)));
                diary.Add(Entry(request.Round, request.PriceOf, request.Rationed, demand));
                Interlocked.Add(ref notices, request.Refused.Count);
                return demand;
            });
            var profile = new StrategyProfile(market)
                .With(market.BuyerIndexes().Select(buyer => (buyer, (Strategy)diarist)));
            var settings = new AuctionSettings { Seed = (ulong)seed, LotteryOrder = (LotteryOrder)(seed / 2 % 2) };

            var outcome = seed % 2 == 0
                ? DirectEngine.Run(profile, settings)
                : await engine.RunAsync(profile, settings);

            Outcomes.AssertSame(market.Run(settings), outcome);
        }

        Assert.InRange(notices, 50, int.MaxValue);
    }
}
