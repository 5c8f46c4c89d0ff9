using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Questions;

namespace Mapr.Core.Mechanisms.SealedBid;

/// <summary>
/// Announces the floors, asks each buyer for all her choices, and hands the answers to a user's mechanism. That is
/// anyone's code, so its result is checked to be one that can be carried out.
/// </summary>
internal sealed class SealedBidSeller(Ledger ledger, AuctionSettings settings, SealedBidMechanism mechanism)
    : Seller(ledger, settings, ledger.PricesOnOffer())
{
    private readonly Valuation[] reported = new Valuation[ledger.Allocation.Length];

    public override void Receive(int question, Answer answer)
    {
        // A gap is how far a choice is behind her best. Taking nothing comes first and leaves her 0, so its gap is what
        // her best choice leaves her, and each value follows from that.
        long best = answer.Choices[0].Gap;
        var choices = answer.Choices[1..];
        var (items, values) = (new int[choices.Length], new long[choices.Length]);
        for (int index = 0; index < choices.Length; index++)
        {
            var (item, gap) = choices[index];
            (items[index], values[index]) = (item, Ledger.Catalogue.Floors[item] + best - gap);
        }

        reported[Questions[question].Buyer] = new Valuation(items, values, 0, items.Length);
    }

    protected override IEnumerable<SellerNeed> Steps()
    {
        Questions.AddRange(reported.Select((_, buyer) => new Question(buyer, Question.EveryChoice, [], [])));
        if (Questions.Count > 0)
        {
            yield return SellerNeed.Answers;
        }

        var (prices, allocation) = Decide();
        if (FaultIn(prices, allocation) is { } fault)
        {
            throw new AuctionFailedException($"The {mechanism.Name} mechanism {fault}.");
        }

        prices.CopyTo(Ledger.Prices, 0);
        allocation.CopyTo(Ledger.Allocation, 0);
    }

    private (long[] Prices, int[] Allocation) Decide()
    {
        try
        {
            var result = mechanism.Allocate(new(Ledger.Catalogue, reported), new Lots(Ledger, Settings.Seed));
            return result is { Prices: { } prices, Allocation: { } allocation }
                ? ([.. prices], [.. allocation])
                : throw new InvalidOperationException("it returned no prices or no allocation.");
        }
        catch (Exception failure) when (failure is not (InvalidInputException or OutOfMemoryException))
        {
            throw new AuctionFailedException($"The {mechanism.Name} mechanism failed: {failure.Message}", failure);
        }
    }

    private string? FaultIn(long[] prices, int[] allocation)
    {
        var (items, buyers) = (Ledger.Catalogue.Items, Ledger.Catalogue.Buyers);
        if (prices.Length != items.Count || allocation.Length != buyers.Count)
        {
            return $"returned {prices.Length} price(s) and an allocation for {allocation.Length} buyer(s), but the "
                + $"market has {items.Count} item(s) and {buyers.Count} buyer(s)";
        }

        int[] sold = new int[items.Count];
        foreach (var (buyer, item) in allocation.Index().Where(sale => sale.Item != Item.Nothing))
        {
            if ((uint)item >= (uint)items.Count)
            {
                return $"gave buyer '{buyers[buyer]}' item number {item}, which does not exist";
            }

            sold[item]++;
        }

        return items.Select((item, index) => FaultIn(item, prices[index], sold[index]))
            .FirstOrDefault(fault => fault is not null);
    }

    private static string? FaultIn(Item item, long price, int sold) =>
        sold > item.Units ? $"sold item '{item.Name}' to {sold} buyer(s), but it has {item.Units} unit(s)"
        : price < item.Floor ? $"priced item '{item.Name}' at {price} ticks, below its floor of {item.Floor}"
        : price > item.Cap ? $"priced item '{item.Name}' at {price} ticks, above its cap of {item.Cap}"
        : price > Limits.Ticks ? $"priced item '{item.Name}' at {price} ticks, above the limit of 10^18"
        : null;
}
