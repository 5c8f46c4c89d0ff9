using System.Collections.Immutable;
using Mapr.Actors.Protocol;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Questions;
using static Mapr.Actors.Cluster.Wire.Questions.Types;

namespace Mapr.Actors.Cluster.Wire;

/// <summary>What the seller and the buyers say to each other, to the wire and back.</summary>
internal static class AuctionWire
{
    /// <summary>Questions or answers in one message, so that work on a large batch starts before its end.</summary>
    public const int MostPerMessage = 4096;

    // It stands for Answer.Complete, which would take ten bytes.
    private const long NoHorizon = -1;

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

    public static void Add(this Questions batch, DemandQuery query)
    {
        var (buyer, depth, rationed, refused) = query.Question;
        batch.Indexes.Add(query.Ticket.Index);
        batch.Buyers.Add(buyer);
        batch.Depths.Add(depth);
        (batch.Rationed ??= new()).Add(rationed);
        (batch.Refused ??= new()).Add(refused);
        if (query.History is { Reports.Count: > 0 } history)
        {
            batch.Histories[query.Ticket.Index] = new History { Reports = { history.Reports.Select(ToWire) } };
        }
    }

    public static DemandQuery[] ToQueries(this Questions batch, PriceList prices, ImmutableList<PriceList> pastPrices)
    {
        var queries = new DemandQuery[batch.Indexes.Count];
        int[][] rationed = batch.Rationed.ToArrays(), refused = batch.Refused.ToArrays();
        for (int place = 0; place < queries.Length; place++)
        {
            queries[place] = DemandQuery.For(
                new Ticket(batch.Batch, batch.Indexes[place]),
                batch.Round,
                prices,
                new Question(batch.Buyers[place], batch.Depths[place], rationed[place], refused[place]),
                batch.Histories.Count > 0 && batch.Histories.TryGetValue(batch.Indexes[place], out var history)
                    ? new BuyerHistory(pastPrices, [.. history.Reports.Select(ToReport)])
                    : null);
        }

        return queries;
    }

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

    public static void Add(this Answers answers, DemandReport report)
    {
        answers.Batches.Add(report.Ticket.Batch);
        answers.Indexes.Add(report.Ticket.Index);
        answers.Horizons.Add(report.Horizon == Answer.Complete ? NoHorizon : report.Horizon);
        answers.ChoiceCounts.Add(report.Choices.Length);
        foreach (var (item, gap) in report.Choices)
        {
            answers.Items.Add(item);
            answers.Gaps.Add(gap);
        }
    }

    public static void Add(this Answers answers, BuyerCrashed crash)
    {
        answers.Crashes[answers.Indexes.Count] = crash.Cause.ToWire();
        answers.Add(new DemandReport(crash.Ticket, [], Answer.Complete));
    }

    public static Ticket TicketAt(this Answers answers, int place) =>
        new(answers.Batches[place], answers.Indexes[place]);

    /// <summary>Each is a <see cref="DemandReport"/> or a <see cref="BuyerCrashed"/>.</summary>
    public static object[] ToReplies(this Answers answers)
    {
        object[] replies = new object[answers.Indexes.Count];
        for (int place = 0, next = 0; place < replies.Length; place++)
        {
            var choices = new Choice[CountWithin(answers.ChoiceCounts[place], answers.Items.Count)];
            for (int index = 0; index < choices.Length; index++, next++)
            {
                choices[index] = new Choice(answers.Items[next], answers.Gaps[next]);
            }

            long horizon = answers.Horizons[place] == NoHorizon ? Answer.Complete : answers.Horizons[place];
            replies[place] = new DemandReport(answers.TicketAt(place), choices, horizon);
        }

        foreach (var (place, crash) in answers.Crashes)
        {
            replies[place] = new BuyerCrashed(answers.TicketAt(place), crash.ToException());
        }

        return replies;
    }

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

    private static void Add(this Lists lists, int[] items)
    {
        lists.Counts.Add(items.Length);
        foreach (int item in items)
        {
            lists.Items.Add(item);
        }
    }

    private static int[][] ToArrays(this Lists lists)
    {
        int[][] arrays = new int[lists.Counts.Count][];
        int[] items = [.. lists.Items];
        for (int place = 0, next = 0; place < arrays.Length; next += lists.Counts[place++])
        {
            arrays[place] = items.AsSpan(next, lists.Counts[place]).ToArray();
        }

        return arrays;
    }

    // A damaged count must not be taken as the size of an array.
    private static int CountWithin(int count, int most) =>
        count <= most ? count : throw new InvalidDataException("An answer arrived damaged.");

    private static Earlier ToWire(PastReport report) =>
        new() { Round = report.Round, Rationed = { report.Rationed }, Demand = { report.Demand } };

    private static PastReport ToReport(Earlier report) => new(report.Round, [.. report.Rationed], [.. report.Demand]);
}
