using System.Runtime.InteropServices;
using Mapr.Core.Auction;
using Mapr.Core.Chance;
using Mapr.Core.Questions;

namespace Mapr.Core.Mechanisms.MaprAuction;

/// <summary>
/// MAPR as if the seed had shuffled the items' rows. An inner seller works on the shuffled catalogue. This one
/// renumbers the items in every question and answer, so that buyers and results still see them in input order.
/// </summary>
internal sealed class ShuffledSeller : Seller
{
    private readonly MaprSeller inner;
    private readonly Renumbering inward;
    private readonly Renumbering outward;
    private readonly List<Choice> choices = [];
    private bool heardNoPromise;

    private ShuffledSeller(Ledger ledger, AuctionSettings settings, MaprSeller inner, Renumbering inward)
        : base(ledger, settings, inward.Inverse.Arrange(inner.Board.Live.Pages[0]))
    {
        (this.inner, this.inward, outward) = (inner, inward, inward.Inverse);
        ledger.Rationing ??= inner.Ledger.Rationing is null ? null : [];
        inner.Board.Posted = (item, price) =>
        {
            Board.Post(outward[item], price);
            if (price != PriceList.Unavailable)
            {
                ledger.Prices[outward[item]] = price;
            }
        };
    }

    public static ShuffledSeller Around(Func<Ledger, MaprSeller> sellerFor, Ledger ledger, AuctionSettings settings)
    {
        ledger.InitialPermutation ??=
            new SeededRandom(Draws.Derive(settings.Seed, $"lottery-order")).Shuffled(ledger.Prices.Length);
        var inward = new Renumbering(ledger.InitialPermutation).Inverse;
        return new ShuffledSeller(ledger, settings, sellerFor(inward.Of(ledger)), inward);
    }

    public override void Receive(int question, Answer answer)
    {
        choices.Clear();
        foreach (var choice in answer.Choices)
        {
            choices.Add(choice with { Item = inward[choice.Item] });
        }

        choices.Sort((left, right) => left.Item.CompareTo(right.Item));
        heardNoPromise |= answer.Horizon == Answer.NoPromise;
        inner.Receive(question, new Answer(CollectionsMarshal.AsSpan(choices), answer.Horizon));
    }

    public override Lottery Award(long place)
    {
        var lottery = outward.Of(inner.Award(place));
        Ledger.Record(lottery);
        return lottery;
    }

    public override Settlement Settle() => outward.Of(inner.Settle()) with { Ledger = Ledger };

    protected override IEnumerable<SellerNeed> Steps()
    {
        for (var need = inner.Advance(); need != SellerNeed.Nothing; need = inner.Advance())
        {
            Ledger.Round = inner.Ledger.Round;
            Questions.Clear();
            if (need == SellerNeed.Winner)
            {
                Entrants = inner.Entrants with { Item = outward[inner.Entrants.Item] };
            }
            else
            {
                inner.Questions.ForEach(PassOn);
            }

            yield return need;
        }

        Ledger.Round = inner.Ledger.Round;
        Array.ConvertAll(inner.Ledger.Allocation, item => outward[item]).CopyTo(Ledger.Allocation, 0);

        // Without a lottery every order reaches the same prices, unless a buyer's reports follow no values.
        Ledger.InvolvedChance |= Ledger.Lotteries.Count > 0 || inner.HasTiedItems || heardNoPromise;
    }

    private void PassOn(Question question)
    {
        int[] rationed = outward.Of(question.Rationed);
        Questions.Add(question with { Rationed = rationed, Refused = outward.Of(question.Refused) });
        if (Ledger.Rationing is { } rationing && question.Refused.Length > 0)
        {
            rationing[question.Buyer] = rationed;
        }
    }
}
