using System.Runtime.InteropServices;
using Mapr.Core.Auction;
using Mapr.Core.Auction.LongSteps;
using Mapr.Core.Chance;
using Mapr.Core.Markets;
using Mapr.Core.Questions;

namespace Mapr.Core.Mechanisms.PriorityAuction;

/// <summary>
/// Finds the least prices at which demand can be met when a full item at its cap turns away those it serves last.
/// Prices and profits do not depend on which over-demanded set is taken first, so buyers are seated one at a time, by
/// the same long steps as MAPR's but in slivers. Throughout, every holder demands her part among those that would not
/// turn her away. Holders below a cap have <see cref="Seats"/>, and those at one are in <see cref="Admissions"/>.
/// </summary>
internal sealed class PrioritySeller : Seller
{
    private const int Nobody = Seats.Nobody;

    // Most buyers of a crowded market are turned away many times, so even a first answer is long.
    private const int LeastDepth = 16;

    private readonly Parts parts;
    private readonly Admissions admissions;
    private readonly Shortlists shortlists;
    private readonly Seats seats;
    private readonly AlternatingTree<Int128, Slivers> tree;
    private readonly bool pricesAreFixed;

    // Each part's price in whole ticks, at the start of the long step and as buyers see it now.
    private readonly long[] wholePrices;
    private readonly long[] shown;
    private readonly PriceList shownList;

    // The rationing that buyers have been told of. Only those whose answers run out need be.
    private readonly Dictionary<int, int[]> notices = [];
    private readonly List<Choice> choices = [];
    private readonly List<int> raised = [];
    private (int Buyer, int Part) lastDisplaced = (Nobody, 0);
    private int withdrawn;
    private QueueRecord? record;

    public PrioritySeller(Ledger ledger, AuctionSettings settings)
        : base(ledger, settings, ledger.PricesOnOffer())
    {
        var queue = ledger.InitialPermutation ??= Orderings.Draw(
            settings.Mechanism.PermutationChances(ledger.Catalogue, settings), Draws.Derive(settings.Seed, $"queue"));
        int[] places = new int[queue.Length];
        for (int index = 0; index < queue.Length; index++)
        {
            places[queue[index]] = index + 1;
        }

        parts = new Parts(ledger.Catalogue, settings.Mechanism.Offer);
        admissions = new Admissions(ledger, parts, places, settings.KeepLog);
        shortlists = new Shortlists(queue.Length);
        seats = new Seats(shortlists, queue.Length, parts.Units);
        wholePrices = Array.ConvertAll(parts.Prices, Slivers.ToTicks);
        tree = new(shortlists, seats, parts.Prices, wholePrices, parts.Caps) { TurnsAway = admissions.TurnsAway };
        pricesAreFixed = parts.Prices.SequenceEqual(parts.Caps);
        shown = [.. wholePrices];
        shownList = PriceList.Over(shown);
    }

    public override void Receive(int question, Answer answer)
    {
        // A buyer who has listed everything is never asked again, so what already turns her away can be forgotten.
        int buyer = Questions[question].Buyer;
        bool isComplete = answer.Horizon == Answer.Complete;
        choices.Clear();
        choices.AddRange(answer.Choices[..(isComplete ? 1 : 0)]);
        foreach (var (item, gap) in answer.Choices[choices.Count..])
        {
            for (var (part, end) = parts.Of(item); part < end; part++)
            {
                if (!isComplete || !admissions.TurnsAway(buyer, part))
                {
                    choices.Add(new Choice(part, gap));
                }
            }
        }

        shortlists.Store(buyer, new Answer(CollectionsMarshal.AsSpan(choices), answer.Horizon), shownList);
    }

    public override Settlement Settle() => base.Settle() with { Queue = record };

    protected override IEnumerable<SellerNeed> Steps()
    {
        // At fixed prices every order of seating gives the same allocation, and the queue's order is the quickest.
        // Otherwise the order settles ties below the caps, and input order is used so that luck has no part in those.
        int buyerCount = Ledger.Allocation.Length;
        var turns = pricesAreFixed ? Ledger.InitialPermutation! : Enumerable.Range(0, buyerCount);
        foreach (int[] batch in turns.Chunk(Shortlists.BatchFor(buyerCount)))
        {
            for (List<int> unheard = [.. batch]; unheard.Count > 0;)
            {
                int[] asked = [.. unheard];
                unheard.Clear();
                Array.ForEach(asked, Ask);
                yield return SellerNeed.Answers;
                Questions.Clear();

                foreach (int first in asked)
                {
                    for (int buyer = first; buyer != Nobody;)
                    {
                        if (TryPlace(ref buyer, unheard))
                        {
                            continue;
                        }

                        for (int holder = tree.Grow(); holder != Nobody; holder = tree.Grow())
                        {
                            AnnounceTree();
                            int seat = seats.ItemOf(holder);
                            seats.Leave(holder);
                            Ask(holder);
                            yield return SellerNeed.Answers;
                            Questions.Clear();
                            if (seat != Item.Nothing)
                            {
                                seats.Take(holder, seat, worth: shown[seat]);
                            }

                            tree.Resume(holder);
                        }

                        buyer = FinishStep();
                    }
                }
            }

            WithdrawFullItems();
        }

        Allocate();
    }

    /// <summary>Steps 2 to 5. A buyer whose answer has run out is told which items on it turn her away.</summary>
    private void Ask(int buyer)
    {
        List<int>? refused = null;
        foreach (var (part, _) in shortlists[buyer])
        {
            if (parts.ItemOf(part) is var item && parts.Of(item).First == part && admissions.Rations(buyer, item))
            {
                (refused ??= []).Add(item);
            }
        }

        int[] rationed = notices.GetValueOrDefault(buyer, []);
        if (refused is not null)
        {
            notices[buyer] = rationed = [.. rationed, .. refused];
            Array.Sort(rationed);
        }

        int depth = Math.Max(LeastDepth, shortlists.DepthFor(buyer));
        Questions.Add(new Question(buyer, depth, rationed, refused?.ToArray() ?? []));
    }

    /// <summary>
    /// Places a buyer if no price has to rise for that, and sets <paramref name="buyer"/> to whoever she displaces.
    /// Otherwise it starts a long step from her, and returns false.
    /// </summary>
    private bool TryPlace(ref int buyer, List<int> unheard)
    {
        var (best, level) = BestChoiceOf(buyer);
        if (best.Item == Item.Nothing)
        {
            if (!shortlists.IsComplete(buyer))
            {
                unheard.Add(buyer);
            }

            buyer = Nobody;
        }
        else if (parts.AtCap(best.Item))
        {
            buyer = Admit(buyer, best.Item, overDemanded: []);
        }
        else if (seats.HasRoom(best.Item))
        {
            seats.Take(buyer, best.Item, best.Worth);
            buyer = Nobody;
        }
        else
        {
            tree.Clear();
            tree.Plant(buyer, level);
            return false;
        }

        return true;
    }

    /// <summary>
    /// The part that leaves a buyer most among those that would not turn her away, and what it leaves her.
    /// </summary>
    private (Shortlists.Entry Choice, Int128 Level) BestChoiceOf(int buyer)
    {
        var (best, level) = (new Shortlists.Entry(Item.Nothing, 0), tree.RestLevelOf(buyer));
        var listed = shortlists[buyer];
        var (firstRefusing, lastRefusing) = lastDisplaced.Buyer == buyer
            ? (parts.Of(parts.ItemOf(lastDisplaced.Part)).First, lastDisplaced.Part)
            : (0, -1);
        long wholeLevel = Slivers.ToTicks(level);
        for (int index = 0; index < listed.Length;)
        {
            var (part, worth) = listed[index];
            if (worth - wholePrices[part] < wholeLevel)
            {
                // Most choices are a tick or more behind, and need no arithmetic in slivers.
                index++;
            }
            else if (part >= firstRefusing && part <= lastRefusing)
            {
                // She held the last of these, so the cheaper ones before it had turned her away already.
                index = Shortlists.Skip(listed, index, lastRefusing + 1);
            }
            else if (parts.Surplus(part, worth) is var surplus && surplus > level && admissions.TurnsAway(buyer, part))
            {
                index++;
            }
            else
            {
                // The later parts of the item cost no less, so none of them can be better.
                (best, level) = surplus > level ? (listed[index], surplus) : (best, level);
                wholeLevel = Slivers.ToTicks(level);
                index = Shortlists.Skip(listed, index, parts.Of(parts.ItemOf(part)).End);
            }
        }

        return (best, level);
    }

    /// <summary>Step 7, as far as buyers can see it: a rise of slivers within one tick makes no round.</summary>
    private void AnnounceTree()
    {
        raised.Clear();
        foreach (int part in tree.Items)
        {
            int item = parts.ItemOf(part);
            shown[part] = Slivers.ToTicks(tree.PriceOf(part));
            if (shown[part] > Ledger.Prices[item])
            {
                Board.Post(item, Ledger.Prices[item] = shown[part]);
                raised.Add(item);
            }
        }

        if (raised.Count > 0)
        {
            Log?.Raised([.. raised.Order()], Board.Live);
            Ledger.Round++;
        }
    }

    /// <summary>Returns whoever the step leaves without a unit.</summary>
    private int FinishStep()
    {
        AnnounceTree();
        tree.Reseat(moved: null);
        foreach (int risen in tree.Items)
        {
            parts.Prices[risen] = tree.PriceOf(risen);
            wholePrices[risen] = shown[risen];
        }

        var (buyer, part) = tree.End;
        if (part == Item.Nothing || !parts.AtCap(part))
        {
            return Nobody;
        }

        // If it has only now reached its cap, its holders give up their seats, and she is among them.
        foreach (int holder in seats.HoldersOf(part))
        {
            if (holder != buyer)
            {
                admissions.Admit(holder, part);
            }
        }

        seats.Clear(part);
        return Admit(buyer, part, tree.Items);
    }

    /// <summary>Step 8: if the part is then over-full, the one it serves last must look elsewhere.</summary>
    private int Admit(int buyer, int part, IEnumerable<int> overDemanded)
    {
        int displaced = admissions.Admit(buyer, part), item = parts.ItemOf(part);
        if (displaced != Nobody && admissions.RationsFrom(displaced, part))
        {
            Log?.TurnedAway([.. overDemanded.Select(parts.ItemOf).Append(item).Distinct().Order()], displaced, item);
            Ledger.Round++;
        }

        admissions.DateCutoffs();
        lastDisplaced = (displaced, part);
        return displaced;
    }

    /// <summary>
    /// When buyers come in the order that every item serves them, a full item would turn away all who are still to
    /// come, so they need not list it.
    /// </summary>
    private void WithdrawFullItems()
    {
        if (pricesAreFixed && Ledger.InvolvedChance && !Ledger.Catalogue.Rules.FavoursAnyone)
        {
            for (; withdrawn < admissions.Full.Count; withdrawn++)
            {
                Board.Post(parts.ItemOf(admissions.Full[withdrawn]), PriceList.Unavailable);
            }
        }
    }

    /// <summary>Step 9: everyone keeps what she holds.</summary>
    private void Allocate()
    {
        int[] held = [.. Ledger.Allocation];
        for (int part = 0; part < parts.Count; part++)
        {
            foreach (int buyer in (int[])[.. seats.HoldersOf(part), .. admissions.HoldersOf(part)])
            {
                (held[buyer], Ledger.Allocation[buyer]) = (part, parts.ItemOf(part));
            }
        }

        record = new QueueRecord(parts, admissions, held);
    }
}
