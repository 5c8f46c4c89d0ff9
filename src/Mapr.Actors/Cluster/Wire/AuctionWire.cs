using System.Collections.Immutable;
using Mapr.Actors.Protocol;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Questions;
using static Mapr.Actors.Cluster.Wire.Answers.Types;
using static Mapr.Actors.Cluster.Wire.Questions.Types;

namespace Mapr.Actors.Cluster.Wire;

/// <summary>What the seller and the buyers say to each other, to the wire and back.</summary>
internal static class AuctionWire
{
    /// <summary>Questions or answers in one message, so that work on a large batch starts before its end.</summary>
    public const int MostPerMessage = 4096;

    /// <summary>The prices that differ from those sent before. Pages that the lists share are passed over.</summary>
    public static Cells ChangesSince(this PriceList prices, PriceList? before)
    {
        var changes = new Cells();
        for (int page = 0, start = 0; page < prices.Pages.Length; start += prices.Pages[page++].Length)
        {
            long[] now = prices.Pages[page];
            long[]? then = before?.Pages[page];
            for (int place = 0; now != then && place < now.Length; place++)
            {
                if (now[place] != (then?[place] ?? 0))
                {
                    changes.Items.Add(start + place);
                    changes.Values.Add(now[place]);
                }
            }
        }

        return changes;
    }

    public static PriceList Apply(this PriceBoard board, Cells changes)
    {
        foreach (var (item, price) in changes.Items.Zip(changes.Values))
        {
            board.Post(item, price);
        }

        return board.Snapshot();
    }

    public static Query ToWire(this DemandQuery query)
    {
        var (buyer, depth, rationed, refused) = query.Question;
        var sent = new Query { Index = query.Ticket.Index, Buyer = buyer, Depth = depth };
        sent.Rationed.Add(rationed);
        sent.Refused.Add(refused);
        foreach (var report in query.History?.Reports ?? [])
        {
            sent.History.Add(
                new Earlier { Round = report.Round, Rationed = { report.Rationed }, Demand = { report.Demand } });
        }

        return sent;
    }

    public static DemandQuery ToQuery(
        this Query query, Questions batch, PriceList prices, ImmutableList<PriceList>? pastPrices = null) =>
        DemandQuery.For(
            new Ticket(batch.Batch, query.Index),
            batch.Round,
            prices,
            new Question(query.Buyer, query.Depth, [.. query.Rationed], [.. query.Refused]),
            query.History.Count == 0 ? null : new BuyerHistory(pastPrices ?? [], [.. query.History.Select(ToReport)]));

    public static Draw ToWire(this LotteryDraw draw) => new()
    {
        Recipient = draw.Recipient,
        Number = draw.Number,
        Item = draw.Lottery.Item,
        Entrants = draw.Lottery.Entrants,
        Winner = draw.Lottery.Winner,
        Price = draw.Price,
    };

    public static LotteryDraw ToDraw(this Draw draw) =>
        new(draw.Recipient, draw.Number, new Lottery(draw.Item, draw.Entrants, draw.Winner), draw.Price);

    public static Reply ToWire(this DemandReport report)
    {
        var reply = new Reply { Batch = report.Ticket.Batch, Index = report.Ticket.Index };
        foreach (var (item, gap) in report.Choices)
        {
            reply.Items.Add(item);
            reply.Gaps.Add(gap);
        }

        if (report.Horizon != Answer.Complete)
        {
            reply.Horizon = report.Horizon;
        }

        return reply;
    }

    public static Reply ToWire(this BuyerCrashed crash) =>
        new() { Batch = crash.Ticket.Batch, Index = crash.Ticket.Index, Crash = crash.Cause.ToWire() };

    public static Ticket ToTicket(this Reply reply) => new(reply.Batch, reply.Index);

    /// <summary>A <see cref="DemandReport"/> or a <see cref="BuyerCrashed"/>.</summary>
    public static object ToReport(this Reply reply) => reply.Crash is { } crash
        ? new BuyerCrashed(reply.ToTicket(), crash.ToException())
        : new DemandReport(
            reply.ToTicket(),
            [.. reply.Items.Zip(reply.Gaps, (item, gap) => new Choice(item, gap))],
            reply.HasHorizon ? reply.Horizon : Answer.Complete);

    public static Allocation ToWire(this FinalAllocation final, IEnumerable<int> buyers)
    {
        int[] served = [.. buyers.Where(buyer => final.Allocation[buyer] != Item.Nothing)];
        var items = served.Select(buyer => final.Allocation[buyer]);
        return new() { Prices = { final.Prices }, Buyers = { served }, Items = { items } };
    }

    public static FinalAllocation ToFinal(this Allocation allocation, int buyerCount)
    {
        int[] items = [.. Enumerable.Repeat(Item.Nothing, buyerCount)];
        foreach (var (buyer, item) in allocation.Buyers.Zip(allocation.Items))
        {
            items[buyer] = item;
        }

        return new FinalAllocation(allocation.Prices, items);
    }

    private static PastReport ToReport(Earlier report) => new(report.Round, [.. report.Rationed], [.. report.Demand]);
}
