using Mapr.Core.Auction.LongSteps;
using Mapr.Core.Auction.RoundByRound;
using Mapr.Core.Chance;
using Mapr.Core.Matching;
using Mapr.Core.Questions;

namespace Mapr.Core.Auction;

/// <summary>
/// The seller's side of MAPR as a state machine: she puts out questions and takes in answers, and has no way to reach
/// a value. Every engine drives this same object. Steps 8 and 9 are here; <see cref="RoundByRoundSeller"/> has steps 2
/// to 7 as the paper writes them, and <see cref="LongStepSeller"/> skips the rounds in which no answer would change.
/// </summary>
internal abstract class Seller
{
    private const int WorkPerReport = 4096;

    private long workReported;
    private IEnumerator<SellerNeed>? steps;
    private Entrants? entrants;

    protected Seller(Ledger ledger, AuctionSettings settings, long[] announcedPrices)
    {
        Ledger = ledger;
        Settings = settings;
        Board = new PriceBoard(announcedPrices);
        Demands = new DemandSituation(ledger.Allocation.Length, ledger.Prices.Length);
        Log = settings.KeepLog ? new AuctionLog() : null;
    }

    public Ledger Ledger { get; }

    public PriceBoard Board { get; }

    /// <summary>The questions she is waiting on, at most one for each buyer.</summary>
    public List<Question> Questions { get; } = [];

    public long QuestionsAsked { get; private set; }

    /// <summary>Told now and then how far the auction has come.</summary>
    public IProgress<ProgressReport>? Progress { get; set; }

    /// <summary>The lottery she has called.</summary>
    public Entrants Entrants => entrants ?? throw new InvalidOperationException("No lottery has been called.");

    protected AuctionSettings Settings { get; }

    protected DemandSituation Demands { get; }

    protected AuctionLog? Log { get; }

    protected List<Inconsistency> Inconsistencies { get; } = [];

    /// <summary>Long steps need every buyer to say how long her demand holds.</summary>
    public static bool TakesLongSteps(AuctionSettings settings, bool buyersFollowValues) =>
        buyersFollowValues && settings is { Order: AuctionOrder.PricesFirst, RoundByRound: false };

    public static Seller For(Ledger ledger, AuctionSettings settings, bool buyersFollowValues) =>
        TakesLongSteps(settings, buyersFollowValues)
            ? new LongStepSeller(ledger, settings)
            : new RoundByRoundSeller(ledger, settings);

    /// <summary>Reasons until she needs something. Call it again once that is given.</summary>
    public SellerNeed Advance()
    {
        steps ??= Steps().GetEnumerator();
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

    /// <summary>Step 8: draws lots from the seed.</summary>
    public Lottery Draw()
    {
        int index = Draws.Pick(Settings.Seed, Ledger.Lotteries.Count + 1, Entrants.Count);
        var lottery = new Lottery(Entrants.Item, Entrants.Count, Entrants.BuyerAt(index));
        Entrants.RemoveAt(index);
        Demands.Remove(lottery.Winner);
        Ledger.Record(lottery);
        Log?.Drew(lottery);
        return lottery;
    }

    public Settlement Settle() => new(Ledger, QuestionsAsked, Inconsistencies, Log);

    protected abstract IEnumerable<SellerNeed> Steps();

    /// <summary>
    /// Step 8: one unit of the set's first item at its cap, among those who demand it and only the set.
    /// </summary>
    protected void CallLottery(int[] overDemanded, bool sameEntrantsAsLast = false)
    {
        Log?.Found(overDemanded);
        if (!sameEntrantsAsLast)
        {
            int item = overDemanded.First(Ledger.AtCap);
            List<int> buyers = [];
            foreach (var group in Demands.GroupsDemanding(item).Where(group => group.DemandsOnly(overDemanded)))
            {
                buyers.AddRange(group.Members);
            }

            entrants = new Entrants(item, [.. buyers]);
        }
    }

    /// <summary>Step 9.</summary>
    protected void Allocate() => Rm.Allocate(
        Demands, Ledger.UnitsLeft, item => Ledger.Prices[item] > Ledger.Catalogue.Items[item].Floor, Ledger.Allocation);
}
