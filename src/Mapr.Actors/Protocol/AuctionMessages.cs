using Mapr.Core.Auction;
using Mapr.Core.Questions;

namespace Mapr.Actors.Protocol;

// What the seller and the buyers say to each other, in the order of the paper's steps. Nothing in a message is
// changed after it is sent.

/// <summary>
/// Ties an answer to its question: the seller's batch, and the place in it. A replay gives the same tickets.
/// </summary>
internal readonly record struct Ticket(long Batch, int Index);

/// <summary>
/// "Report your demand." It holds all she needs to answer; the prices are one snapshot shared by the batch.
/// </summary>
internal abstract record DemandQuery(Ticket Ticket, int Round, PriceList Prices, Question Question)
{
    public static DemandQuery For(Ticket ticket, int round, PriceList prices, Question question) =>
        question.Refused.Length > 0
            ? new RationingNotice(ticket, round, prices, question)
            : new PriceAnnouncement(ticket, round, prices, question);
}

/// <summary>Step 2.</summary>
internal sealed record PriceAnnouncement(Ticket Ticket, int Round, PriceList Prices, Question Question)
    : DemandQuery(Ticket, Round, Prices, Question);

/// <summary>Step 3: her demand, and how long it holds. See <see cref="Answer"/>.</summary>
internal sealed record DemandReport(Ticket Ticket, Choice[] Choices, long Horizon);

/// <summary>Step 4: items she demanded have been sold, and she must report again.</summary>
internal sealed record RationingNotice(Ticket Ticket, int Round, PriceList Prices, Question Question)
    : DemandQuery(Ticket, Round, Prices, Question);

/// <summary>
/// Step 8, to the winner. The losers learn of it by a rationing notice, if it comes to matter to them.
/// </summary>
internal sealed record LotteryDraw(int Number, Lottery Lottery, long Price);

/// <summary>Step 9: one message, shared by all the buyers.</summary>
internal sealed record FinalAllocation(IReadOnlyList<long> Prices, IReadOnlyList<int> Allocation);

/// <summary>To a relay: the seller has no more questions until these are answered.</summary>
internal sealed record EndOfBatch
{
    public static EndOfBatch Instance { get; } = new();
}

/// <summary>She crashed on a question and has been restarted.</summary>
internal sealed record BuyerCrashed(Ticket Ticket, Exception Cause);
