using Google.Protobuf;
using Mapr.Actors.Cluster;
using Mapr.Actors.Cluster.Links;
using Mapr.Actors.Cluster.Wire;
using Mapr.Actors.Protocol;
using Mapr.Core;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Questions;
using Mapr.Core.Strategies;

namespace Mapr.Actors.Tests.Cluster;

public sealed class WireTests
{
    private static readonly Strategy[] Strategies =
    [
        Strategy.Sincere, new AsIfStrategy(new Dictionary<string, decimal?> { ["i0"] = 7 }), new ShadeStrategy(0.75m),
        new AsIfStrategy(new Dictionary<string, decimal?> { ["i0"] = null }), new NoisyStrategy(0.5m, ulong.MaxValue),
        new InflateStrategy(), new InflateStrategy("i0", avoidLoss: true), new ShillStrategy(reach: 0.5m),
        new ShillStrategy(["i0"], price: 3), new FixedValuesStrategy("found", Valuation.Of([(0, 9)])),
        new PersistStrategy(),
    ];

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Every_nth_buyer_arrives_with_her_index_name_row_and_strategy(int step) =>
        new RandomMarkets(Buyers: 40, Items: 30).ForAll(60, (market, _) =>
        {
            var sent = new StrategyProfile(market)
                .With(market.BuyerIndexes().Select(buyer => (buyer, Strategies[buyer % Strategies.Length])));
            int[] buyers = [.. market.BuyerIndexes().Where(buyer => buyer % step == 0)];
            Message[] messages = [.. MarketEncoder.Of(sent, buyers, null).Select(Carried)];
            var decoder = new MarketDecoder(messages[0].MarketHead, null);
            Array.ForEach(messages[1..^1], message => decoder.Add(message.Rows));

            var arrived = decoder.Finish();

            Assert.Equal(market.Items, arrived.Market.Items);
            Assert.Equal(buyers, decoder.Buyers);
            Assert.All(buyers, buyer =>
            {
                Assert.Equal(market.Buyers[buyer], arrived.Market.Buyers[buyer]);
                Assert.Equal(market.ValuesOf(buyer).Cells.ToArray(), arrived.Market.ValuesOf(buyer).Cells.ToArray());
                Assert.Equal(sent.BidderFor(buyer).ActedValues.Entries, arrived.BidderFor(buyer).ActedValues.Entries);
            });
        });

    [Fact]
    public void A_buyer_without_a_group_does_not_shift_the_groups_of_the_rest()
    {
        var paper = PaperExample.Market;
        string[] groups = [null, "young", "", null, "old"];
        var market = new Market(paper.Tick, paper.Items, paper.Buyers, paper.Values, groups);
        Message[] messages = [.. MarketEncoder.Of(new(market), market.BuyerIndexes(), null).Select(Carried)];
        var decoder = new MarketDecoder(messages[0].MarketHead, null);

        decoder.Add(messages[1].Rows);

        Assert.Equal(groups, decoder.Finish().Market.Groups);
    }

    [Fact]
    public void Columns_that_disagree_are_refused()
    {
        var market = PaperExample.Market;
        Message[] messages = [.. MarketEncoder.Of(new(market), market.BuyerIndexes(), null)];
        messages[1].Rows.Cells.Values.RemoveAt(0);
        var answers = new Answers { Batches = { 1 }, Indexes = { 0 }, Horizons = { 1 }, ChoiceCounts = { 1 << 30 } };
        var decoder = new MarketDecoder(messages[0].MarketHead, null);

        Assert.Throws<InvalidDataException>(() => decoder.Add(messages[1].Rows));
        Assert.Throws<InvalidDataException>(answers.ToReplies);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_market_keeps_whether_it_is_from_rankings_through_policies_and_the_wire(bool isFromRankings)
    {
        var paper = PaperExample.Market;
        var market = new Market(paper.Tick, paper.Items, paper.Buyers, paper.Values) { IsFromRankings = isFromRankings }
            .WithItems(item => item with { Cap = null }).WithRules(RationingRules.None);

        var head = Carried(MarketEncoder.Of(new(market), [], null).First()).MarketHead;

        Assert.Equal(isFromRankings, new MarketDecoder(head, null).Finish().Market.IsFromRankings);
    }

    [Theory]
    [InlineData(Answer.Complete)]
    [InlineData(Answer.NoPromise)]
    [InlineData(17)]
    public void Reports_keep_their_tickets_choices_and_horizons_on_either_side_of_a_crash(long horizon)
    {
        var sent = new DemandReport(new Ticket(1L << 40, 3), [new(Item.Nothing, 0), new(5, Limits.Ticks)], horizon);
        var last = new DemandReport(new Ticket(2, 0), [new(7, 0)], 4);
        var answers = new Answers();
        answers.Add(sent);
        answers.Add(new BuyerCrashed(new Ticket(2, 9), new InvalidInputException("x")));
        answers.Add(last);

        object[] arrived = Carried(answers).ToReplies();

        Assert.Equal(3, arrived.Length);
        var first = Assert.IsType<DemandReport>(arrived[0]);
        Assert.Equal((sent.Ticket, horizon), (first.Ticket, first.Horizon));
        Assert.Equal(sent.Choices, first.Choices);
        var (ticket, cause) = Assert.IsType<BuyerCrashed>(arrived[1]);
        Assert.Equal((new Ticket(2, 9), "x"), (ticket, Assert.IsType<InvalidInputException>(cause).Message));
        Assert.Equivalent(last, Assert.IsType<DemandReport>(arrived[2]), strict: true);
    }

    [Fact]
    public void Questions_arrive_whole_though_only_the_changed_prices_travel()
    {
        PriceBoard seller = new([.. Enumerable.Repeat(5L, 600)]), node = new(new long[600]);
        var before = seller.Snapshot();
        node.Apply(Carried(before.ChangesSince(null)));
        seller.Post(300, PriceList.Unavailable);
        var notice = DemandQuery.For(new Ticket(2, 1), 9, seller.Snapshot(), new Question(7, 4, [3, 300], [300]));
        var changes = Carried(notice.Prices.ChangesSince(before));
        DemandQuery[] sent =
        [
            DemandQuery.For(new Ticket(2, 0), 9, notice.Prices, new Question(4, 16, [8], [])),
            notice,
            DemandQuery.For(new Ticket(2, 5), 9, notice.Prices, new Question(9, Question.DemandOnly, [], [])),
        ];
        var batch = new Questions { Batch = 2, Round = 9 };
        Array.ForEach(sent, batch.Add);

        var arrived = Carried(batch).ToQueries(node.Apply(changes), []);

        Assert.Equal([300], changes.Items);
        Assert.Equal(sent.Select(query => query.GetType()), arrived.Select(query => query.GetType()));
        Assert.All(sent.Zip(arrived), pair => Assert.Equivalent(pair.First, pair.Second, strict: true));
    }

    [Fact]
    public void Draws_allocations_and_failures_come_back_as_they_went()
    {
        var draw = new LotteryDraw(Recipient: 5, Number: 3, new Lottery(1, 20, 7), -4);
        var final = Carried(new FinalAllocation([5, 6], [1, Item.Nothing, 0]).ToWire([0, 1])).ToFinal(3);

        Assert.Equal(draw, Carried(draw.ToWire()).ToDraw());
        Assert.Equal([5L, 6L], final.Prices);
        Assert.Equal([1, Item.Nothing, Item.Nothing], final.Allocation);
        Assert.IsType<InvalidInputException>(Carried(new InvalidInputException("x").ToWire()).ToException());
        var failure = Carried(new IOException("x").ToWire()).ToException();
        Assert.Equal("x", Assert.IsType<AuctionFailedException>(failure).Message);
    }

    [Fact]
    public void A_long_message_crosses_in_frames_a_window_at_a_time_and_a_lost_frame_ends_the_session()
    {
        Link near = new(1, new Traffic()), far = new(1, new Traffic());
        Message sent = new() { RunDone = new() { Result = new string('x', 5_000_000) } }, arrived = null;
        near.Post([sent, sent]);
        while (arrived is null)
        {
            var frames = Enumerable.Range(0, 100).Select(_ => near.NextFrame()).OfType<Frame>().ToList();
            Assert.Equal(Link.Window, frames.Count);
            Assert.All(frames, frame => Assert.InRange(frame.CalculateSize(), 1, Link.FrameSize - 1000));
            frames.ForEach(frame => arrived = far.TryAccept(Carried(frame), out var whole) ? whole ?? arrived : null);
            Assert.True(near.TryAccept(far.NextFrame(), out _));
        }

        Assert.Equal(sent, arrived);
        Assert.NotNull(near.NextFrame());
        Assert.False(far.TryAccept(near.SignOfLife(), out _));
    }

    private static T Carried<T>(T message)
        where T : IMessage<T> => (T)message.Descriptor.Parser.ParseFrom(message.ToByteArray());
}
