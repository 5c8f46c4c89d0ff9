using Mapr.Core.Chance;
using Mapr.Core.Questions;

namespace Mapr.Core.Auction;

/// <summary>
/// The seller's side of a mechanism as a state machine. It puts out questions and takes in answers, and has no way to
/// reach a value. Every engine drives this same object, by <see cref="Advance"/>, <see cref="Receive"/> and
/// <see cref="Draw"/>.
/// </summary>
internal abstract class Seller
{
    private const int WorkPerReport = 4096;

    private long workReported;
    private IEnumerator<SellerNeed>? steps;
    private string? objection;

    protected Seller(Ledger ledger, AuctionSettings settings, long[] announcedPrices)
    {
        Ledger = ledger;
        Settings = settings;
        Board = new PriceBoard(announcedPrices);
        Log = settings.KeepLog ? new AuctionLog() : null;
    }

    public Ledger Ledger { get; }

    public PriceBoard Board { get; }

    /// <summary>The questions that the seller is waiting on, at most one for each buyer.</summary>
    public List<Question> Questions { get; } = [];

    public long QuestionsAsked { get; private set; }

    /// <summary>Told now and then how far the auction has come.</summary>
    public IProgress<ProgressReport>? Progress { get; set; }

    /// <summary>The lottery that the seller has called.</summary>
    public Entrants Entrants
    {
        get => field ?? throw NoLottery();
        protected set;
    }

    protected AuctionSettings Settings { get; }

    protected AuctionLog? Log { get; }

    protected List<Inconsistency> Inconsistencies { get; } = [];

    /// <summary>Long steps need every buyer to say how long her demand holds.</summary>
    public static bool TakesLongSteps(AuctionSettings settings, bool buyersFollowValues) =>
        !settings.Mechanism.CanGoRoundByRound
        || (buyersFollowValues && settings is { Order: AuctionOrder.PricesFirst, RoundByRound: false });

    public static Seller For(Ledger ledger, AuctionSettings settings, bool buyersFollowValues)
    {
        // Unusable settings are thrown from the first step and not here, because engines catch errors only there.
        var seller = settings.Mechanism.SellerFor(ledger, settings, buyersFollowValues);
        seller.objection = settings.Mechanism.Objection(settings, buyersFollowValues);
        return seller;
    }

    /// <summary>Goes on until the seller needs something. Call it again once that is given.</summary>
    public SellerNeed Advance()
    {
        steps ??= objection is null ? Steps().GetEnumerator() : throw new InvalidInputException(objection);
        var need = steps.MoveNext() ? steps.Current : SellerNeed.Nothing;
        QuestionsAsked += need == SellerNeed.Answers ? Questions.Count : 0;
        if (Progress is not null && QuestionsAsked + Ledger.Round >= workReported + WorkPerReport)
        {
            workReported = QuestionsAsked + Ledger.Round;
            Progress.Show(FormattableString.Invariant(
                $"Round {Ledger.Round:N0}: {Ledger.Lotteries.Count:N0} lotteries, {QuestionsAsked:N0} questions"));
        }

        return need;
    }

    /// <summary>
    /// Takes the answer to one of <see cref="Questions"/>. It is only stored, so arrival order cannot matter.
    /// </summary>
    public abstract void Receive(int question, Answer answer);

    /// <summary>Draws the winner of the lottery that has been called, from the seed.</summary>
    public virtual Lottery Draw() => Award(Draws.Pick(Settings.Seed, Ledger.Lotteries.Count + 1, Entrants.Places));

    /// <summary>Gives the lottery's unit to the entrant who holds a place, counted from 0.</summary>
    public virtual Lottery Award(long place) => throw NoLottery();

    public virtual Settlement Settle() => new(Ledger, QuestionsAsked, Inconsistencies, Log);

    protected abstract IEnumerable<SellerNeed> Steps();

    private static InvalidOperationException NoLottery() => new("No lottery has been called.");
}
