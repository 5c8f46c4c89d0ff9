using System.Runtime.InteropServices;
using Mapr.Core.Auction;
using Mapr.Core.Auction.LongSteps;
using Mapr.Core.Markets;
using Mapr.Core.Matching;
using Mapr.Core.Questions;

namespace Mapr.Core.Mechanisms.MaprAuction;

/// <summary>
/// `prices-first` order without the rounds in which no answer would change. If an item at its cap counts as available
/// to everyone, the prices at the next lottery are the least market-clearing ones at or above the present prices. They
/// are reached by seating one buyer in each step, so the work does not grow with the size of the amounts. Sold-out
/// items are withdrawn from everybody at once, instead of buyer by buyer.
/// </summary>
internal sealed class LongStepSeller : MaprSeller
{
    // The posted prices. The base prices are the same, except that an item in a tree keeps the one at which it joined.
    private readonly long[] prices;
    private readonly long[] basePrices;
    private readonly Shortlists shortlists;
    private readonly Seats seats;
    private readonly AlternatingTree<long, WholeTicks> tree;
    private readonly Forest forest;
    private readonly Expiries expiries;
    private readonly DemandTracker tracker;
    private readonly Queue<int> unplaced = [];
    private readonly List<int> demand = [];
    private readonly List<int> seatsOfAsked = [];
    private int nextBuyer;
    private long announcedTime;

    public LongStepSeller(Ledger ledger, AuctionSettings settings, int? fixedRoots = null)
        : base(ledger, settings, ledger.PricesOnOffer())
    {
        prices = Board.Prices;
        basePrices = ledger.PricesOnOffer();
        shortlists = new Shortlists(ledger.Allocation.Length);
        seats = new Seats(shortlists, ledger.Allocation.Length, ledger.UnitsLeft);
        tree = new(shortlists, seats, basePrices, wholePrices: prices, ledger.Caps);
        forest = new Forest(tree, shortlists, seats, prices.Length) { FixedRoots = fixedRoots };
        expiries = new Expiries(shortlists, seats, tree);
        tracker = new DemandTracker(Demands, shortlists, seats, prices);
    }

    public override void Receive(int question, Answer answer) =>
        shortlists.Store(Questions[question].Buyer, answer, Board.Live);

    protected override IEnumerable<SellerNeed> Steps()
    {
        var overDemand = new EarliestOverDemand(Demands, Ledger.UnitsLeft);
        while (true)
        {
            // Steps 2 to 7: raise prices until everyone who needs a seat has one.
            while (nextBuyer < seats.BuyerCount || unplaced.Count > 0 || forest.HasRoots)
            {
                if (unplaced.Count == 0)
                {
                    AskNextBatch();
                }

                if (Questions.Count > 0)
                {
                    yield return SellerNeed.Answers;
                    RestoreSeats();
                }

                if (forest.HasRoom && unplaced.TryPeek(out int buyer))
                {
                    if (!shortlists.TryGetDemand(buyer, prices, demand, out long level))
                    {
                        AskThoseWhoHaveRunOut();
                    }
                    else if (!TryPlace(unplaced.Dequeue(), level))
                    {
                        forest.Add(buyer, level);
                    }

                    continue;
                }

                if (!forest.HasRoots)
                {
                    continue;
                }

                forest.StartStep();
                announcedTime = tree.Time;
                for (int asked = tree.Grow(); asked != Seats.Nobody; asked = tree.Grow())
                {
                    if (!expiries.HasRunOut(asked))
                    {
                        // The tree expected her old list to run out now, but she has since given a new one.
                        continue;
                    }

                    AnnounceTree();
                    var due = expiries.DueWith(asked);
                    due.ForEach(holder => Ask(holder, []));
                    yield return SellerNeed.Answers;
                    RestoreSeats();
                    forest.Resume(due);
                }

                FinishStep();
            }

            // Choosing a lottery takes everyone's whole demand, ties and all.
            for (var unknown = tracker.Update(); unknown.Count > 0; unknown = tracker.Update())
            {
                unknown.ForEach(buyer => Ask(buyer, []));
                yield return SellerNeed.Answers;
                RestoreSeats();
            }

            int[] overDemanded = Ledger.Lotteries.Count > 0 || Enumerable.Range(0, prices.Length).Any(Ledger.AtCap)
                ? overDemand.Find()
                : [];
            if (overDemanded.Length == 0)
            {
                // Step 9.
                Allocate();
                yield break;
            }

            // Step 8.
            CallLottery(overDemanded, sameCrowdAsLast: overDemand.IsRepeat);
            yield return SellerNeed.Winner;

            var (item, _, winner) = Ledger.Lotteries[^1];
            seats.Leave(winner);
            overDemand.NoteDraw(item);
            if (Ledger.UnitsLeft[item] == 0)
            {
                Withdraw(item);
            }
        }
    }

    private void AskNextBatch()
    {
        int batch = Shortlists.BatchFor(seats.BuyerCount);
        for (; nextBuyer < seats.BuyerCount && Questions.Count < batch; nextBuyer++)
        {
            if (!Ledger.HasLeft(nextBuyer))
            {
                Ask(nextBuyer, []);
                unplaced.Enqueue(nextBuyer);
            }
        }
    }

    /// <summary>Asks the next buyers in line whose answers have run out, in one round trip.</summary>
    private void AskThoseWhoHaveRunOut()
    {
        foreach (int buyer in unplaced.Take(Shortlists.BatchFor(seats.BuyerCount)))
        {
            if (!shortlists.IsComplete(buyer) && !shortlists.TryGetDemand(buyer, prices, demand, out _))
            {
                Ask(buyer, []);
            }
        }
    }

    private void Ask(int buyer, int[] refused)
    {
        seatsOfAsked.Add(seats.ItemOf(buyer));
        seats.Leave(buyer);

        // While a forest stands, nearly every price is rising, so a short answer would soon run out.
        int depth = forest.IsStanding && shortlists.AnswersOf(buyer) > 0
            ? Shortlists.GreatestDepth
            : shortlists.DepthFor(buyer);
        Questions.Add(new Question(buyer, depth, refused, refused));
    }

    private void RestoreSeats()
    {
        for (int index = 0; index < Questions.Count; index++)
        {
            if (seatsOfAsked[index] is not Item.Nothing and int item)
            {
                seats.Take(Questions[index].Buyer, item, worth: Board.Live[item]);
            }
        }

        Questions.Clear();
        seatsOfAsked.Clear();
    }

    private bool NeedsNoSeat(ReadOnlySpan<int> demanded)
    {
        foreach (int item in demanded)
        {
            if (item == Item.Nothing || Ledger.AtCap(item))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Places a buyer whose demand was just worked out, if that takes no rise in prices.</summary>
    private bool TryPlace(int buyer, long level)
    {
        var demanded = CollectionsMarshal.AsSpan(demand);
        if (NeedsNoSeat(demanded))
        {
            tracker.Note(buyer, demanded);
            return true;
        }

        foreach (int item in demanded)
        {
            if (seats.HasRoom(item))
            {
                seats.Take(buyer, item, level + prices[item]);
                tracker.ToRecheck.Add(buyer);
                return true;
            }
        }

        return false;
    }

    private void AnnounceTree()
    {
        if (tree.Time == announcedTime)
        {
            return;
        }

        announcedTime = tree.Time;
        int[]? raised = Log is null
            ? null
            : [.. tree.Items.Where(item => tree.PriceOf(item) > Board.Live[item]).Order()];
        Board.Post(CollectionsMarshal.AsSpan(tree.Items), tree.PricesAtZero, tree.Time);
        Log?.Raised(raised!, Board.Live);
        Ledger.Round++;
    }

    private void FinishStep()
    {
        AnnounceTree();
        int waiting = unplaced.Count + seats.BuyerCount - nextBuyer;
        foreach (int item in forest.FinishStep(tracker.ToRecheck, waiting))
        {
            tracker.NoteRise(item, prices[item] - basePrices[item]);
            Ledger.Prices[item] = basePrices[item] = prices[item];
            if (Ledger.AtCap(item))
            {
                tracker.ToRecheck.AddRange(seats.HoldersOf(item));
                seats.Clear(item);
            }
        }
    }

    /// <summary>
    /// Steps 4 and 5. Only buyers who demanded the item are affected, and only those whose lists may not be enough to
    /// place them need a notice.
    /// </summary>
    private void Withdraw(int item)
    {
        Board.Post(item, basePrices[item] = PriceList.Unavailable);
        int[] refused = [item];
        foreach (var group in Demands.Close(item))
        {
            if (group.Demand.Length > 1)
            {
                int[] members = [.. group.Members];
                if (!NeedsNoSeat(Demands.Strike(group, item)))
                {
                    foreach (int buyer in members.Where(buyer => seats.ItemOf(buyer) == Item.Nothing))
                    {
                        unplaced.Enqueue(buyer);
                    }
                }

                continue;
            }

            int[] turnedAway = Demands.Dissolve(group);
            shortlists.Fetch(turnedAway);
            for (int index = turnedAway.Length - 1; index >= 0; index--)
            {
                TurnAway(turnedAway[index], refused);
            }
        }
    }

    private void TurnAway(int buyer, int[] refused)
    {
        if (shortlists.TryGetDemand(buyer, prices, demand, out long level) && TryPlace(buyer, level))
        {
            return;
        }

        // If her answer has not run out, it may well do so while she waits for a seat. Asking her now, together with
        // the others, saves a round trip then.
        unplaced.Enqueue(buyer);
        if (!shortlists.IsComplete(buyer))
        {
            Ask(buyer, refused);
        }
    }
}
