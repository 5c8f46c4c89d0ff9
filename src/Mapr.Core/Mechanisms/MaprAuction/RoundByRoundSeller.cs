using System.Runtime.InteropServices;
using Mapr.Core.Auction;
using Mapr.Core.Auction.RoundByRound;
using Mapr.Core.Markets;
using Mapr.Core.Matching;
using Mapr.Core.Questions;

namespace Mapr.Core.Mechanisms.MaprAuction;

/// <summary>
/// MAPR as the paper writes it, one tick a round. It departs from the paper only in step 2, where a buyer is not asked
/// while her last answer says that her demand still holds. In a literal auction it does not depart even there.
/// </summary>
internal sealed class RoundByRoundSeller : MaprSeller
{
    private readonly Dictionary<int, int[]> rationing;
    private readonly List<(int[] Demand, long Lead)> answers = [];

    // For each buyer, the price of the first item she demands at which her demand may change.
    private readonly long[] holdsBelow;

    // Buyers who cannot say how long their demand holds. They are asked every round, and their reports are audited.
    private readonly SortedDictionary<int, ReportAudit> unpredictable = [];

    // Null under `prices-first` order.
    private readonly Mods? mods;
    private int[] overDemanded = [];

    public RoundByRoundSeller(Ledger ledger, AuctionSettings settings)
        : base(ledger, settings, [.. ledger.Prices.Select((price, item) =>
            ledger.Catalogue.Items[item].Units > 0 ? price : PriceList.Unavailable)])
    {
        rationing = ledger.Rationing ??= [];
        holdsBelow = new long[ledger.Allocation.Length];
        mods = settings.Order == AuctionOrder.Paper ? new Mods(Demands, ledger.UnitsLeft) : null;
    }

    public override void Receive(int question, Answer answer)
    {
        List<int> demand = [];
        long lead = answer.Horizon;
        foreach (var (item, gap) in answer.Choices)
        {
            if (gap == 0)
            {
                demand.Add(item);
            }
            else
            {
                lead = Math.Min(lead, gap);
            }
        }

        answers[question] = ([.. demand], lead);
    }

    protected override IEnumerable<SellerNeed> Steps()
    {
        var everyone = Enumerable.Range(0, holdsBelow.Length);
        var affected = everyone;
        int depth = Settings.Literal ? Question.DemandOnly : 0;
        while (true)
        {
            // Step 2: announce the prices.
            var asked = Settings.Literal ? everyone : affected.Union(unpredictable.Keys).Order();
            Questions.AddRange(asked.Where(buyer => !Ledger.HasLeft(buyer))
                .Select(buyer => new Question(buyer, depth, rationing.GetValueOrDefault(buyer, []), [])));
            while (Questions.Count > 0)
            {
                // Step 3: buyers report their demands.
                CollectionsMarshal.SetCount(answers, Questions.Count);
                yield return SellerNeed.Answers;

                // Steps 4 and 5: those who demand a sold item are rationed, and report again.
                Question[] notices = [.. Questions.Select(Consider).OfType<Question>()];
                Questions.Clear();
                Questions.AddRange(notices);
            }

            // Step 6: find a minimal over-demanded set.
            overDemanded = FindOverDemanded();
            if (overDemanded.Length == 0)
            {
                // Step 9: allocate.
                Allocate();
                yield break;
            }

            if (!overDemanded.Any(Ledger.AtCap))
            {
                // Step 7: raise its prices.
                affected = Raise();
                continue;
            }

            // Step 8: draw lots for an item at its cap.
            CallLottery(overDemanded);
            yield return SellerNeed.Winner;
            mods?.NoteDraw(Entrants.Item, Ledger.Lotteries[^1].Winner);
            affected = Ledger.UnitsLeft[Entrants.Item] > 0
                ? []
                : Demands.GroupsDemanding(Entrants.Item).SelectMany(group => group.Members);
        }
    }

    /// <summary>Files an answer, or returns the rationing notice that it calls for.</summary>
    private Question? Consider(Question question, int index)
    {
        var (demand, lead) = answers[index];
        int buyer = question.Buyer;
        ReportRules.Check(Ledger, question, demand);
        Log?.Heard(buyer, demand, question.Rationed);
        if (lead == Answer.NoPromise)
        {
            Audit(question, demand);
        }

        int[] sold = Array.FindAll(demand, item => item != Item.Nothing && Ledger.UnitsLeft[item] == 0);
        if (sold.Length > 0)
        {
            rationing[buyer] = [.. question.Rationed.Concat(sold).Order()];
            return question with { Rationed = rationing[buyer], Refused = [.. question.Refused.Concat(sold).Order()] };
        }

        Demands.Set(buyer, demand);
        mods?.Follow(buyer);
        holdsBelow[buyer] = demand[0] == Item.Nothing ? 0 : Ledger.Prices[demand[0]] + lead;
        return null;
    }

    private void Audit(Question question, int[] demand)
    {
        if (!unpredictable.TryGetValue(question.Buyer, out var audit))
        {
            unpredictable[question.Buyer] = audit = new ReportAudit();
        }

        if (audit.Add(new Report(Ledger.Round, demand), Board.Live, question.Rationed) is { } conflict)
        {
            Inconsistencies.Add(new Inconsistency(question.Buyer, Ledger.Round, conflict));
        }
    }

    private int[] FindOverDemanded()
    {
        bool reachedCap = mods is null && overDemanded.Any(Ledger.AtCap);
        if (Demands.Changes.Count == 0 && !reachedCap)
        {
            return overDemanded;
        }

        Demands.ClearChanges();
        if (mods is not null)
        {
            return mods.Find();
        }

        DemandGroup[] groups = [.. Demands.Groups.Where(group => group.NeedsItem)];
        int[] belowCaps = Narrowing.LastToFirst(
            [.. groups.Where(group => !group.Demand.Any(Ledger.AtCap))],
            Ledger.UnitsLeft);
        return belowCaps.Length > 0 ? belowCaps : Narrowing.LastToFirst(groups, Ledger.UnitsLeft);
    }

    /// <summary>Raises the set by one tick and returns the buyers whose demand that may change.</summary>
    private List<int> Raise()
    {
        if (Ledger.Round + 1 >= Settings.MaxRounds)
        {
            var insisting = unpredictable.Keys.Where(buyer =>
                Demands.GroupOf(buyer)?.DemandsOnly(overDemanded) == true);
            throw ReportRules.TooManyRounds(Ledger, overDemanded, [.. insisting], Settings.MaxRounds);
        }

        Array.ForEach(overDemanded, item => Board.Post(item, ++Ledger.Prices[item]));
        Log?.Raised(overDemanded, Board.Live);
        Ledger.Round++;

        List<int> affected = [];
        foreach (var group in overDemanded.SelectMany(Demands.GroupsDemanding).Distinct())
        {
            long price = group.DemandsOnly(overDemanded) ? Ledger.Prices[group.Demand[0]] : long.MaxValue;
            affected.AddRange(group.Members.FindAll(buyer => price >= holdsBelow[buyer]));
        }

        return affected;
    }
}
