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
/// "Report your demand." It holds all that the buyer needs to answer. A batch shares one snapshot of the prices.
/// </summary>
internal abstract record DemandQuery(Ticket Ticket, int Round, PriceList Prices, Question Question)
{
    /// <summary>Only for a buyer who decides each report as it comes.</summary>
    public BuyerHistory? History { get; private init; }

    public static DemandQuery For(
        Ticket ticket, int round, PriceList prices, Question question, BuyerHistory? history = null) =>
        question.Refused.Length > 0
            ? new RationingNotice(ticket, round, prices, question) { History = history }
            : new PriceAnnouncement(ticket, round, prices, question) { History = history };

    /// <summary>Whether this is the other sent again. Tickets recur between auctions, but snapshots do not.</summary>
    public bool Repeats(DemandQuery other) =>
        (Ticket, Round, Prices, Question) == (other.Ticket, other.Round, other.Prices, other.Question);
}

/// <summary>Step 2.</summary>
internal sealed record PriceAnnouncement(Ticket Ticket, int Round, PriceList Prices, Question Question)
    : DemandQuery(Ticket, Round, Prices, Question);

/// <summary>Step 3: the buyer's demand, and how long it holds. See <see cref="Answer"/>.</summary>
internal sealed record DemandReport(Ticket Ticket, Choice[] Choices, long Horizon);

/// <summary>Step 4: items that the buyer demanded have been sold, and she must report again.</summary>
internal sealed record RationingNotice(Ticket Ticket, int Round, PriceList Prices, Question Question)
    : DemandQuery(Ticket, Round, Prices, Question);

/// <summary>
/// Step 8. In a literal auction it goes to every entrant. Otherwise it goes to the winner alone, and the losers learn
/// of it from a rationing notice if the item sells out.
/// </summary>
internal sealed record LotteryDraw(int Recipient, int Number, Lottery Lottery, long Price);

/// <summary>Step 9: one message, shared by all the buyers.</summary>
internal sealed record FinalAllocation(IReadOnlyList<long> Prices, IReadOnlyList<int> Allocation);

/// <summary>To a relay: questions of one batch, for it to pass on.</summary>
internal sealed record RelayedQuestions(List<DemandQuery> Queries);

/// <summary>From a relay: each is a <see cref="DemandReport"/> or a <see cref="BuyerCrashed"/>.</summary>
internal sealed record RelayedReplies(object[] Replies);

/// <summary>A buyer crashed on a question and has been restarted.</summary>
internal sealed record BuyerCrashed(Ticket Ticket, Exception Cause);
