using Mapr.Core.Markets;
using Mapr.Core.Strategies;
using Mapr.Files.Output;

namespace Mapr.Reports.Playing;

/// <summary>Remembers how things stood when a person passed, so as to stop when something changes for her.</summary>
internal sealed class Pass(Buyer buyer, DemandRequest start, int[] sincereAtStart, int[] demandAtStart)
{
    private readonly int[] atCap = Array.FindAll(demandAtStart, item => IsAtCap(buyer, start, item));
    private readonly int[] atLoss = Array.FindAll(demandAtStart, item => IsAtLoss(buyer, start, item));

    /// <summary>What has changed, as a sentence; null if nothing has.</summary>
    /// <param name="request">The seller's question.</param>
    /// <param name="sincere">The sincere answer to it.</param>
    /// <param name="demand">What she would report if she went on passing.</param>
    public string? FindChange(DemandRequest request, int[] sincere, int[] demand)
    {
        // A rationing notice speaks for itself.
        if (request.Refused.Count > 0)
        {
            return "";
        }

        foreach (int item in sincere)
        {
            if (!sincereAtStart.Contains(item))
            {
                return $"Taking {NameOf(item)} is now among your best choices.";
            }
        }

        foreach (int item in demand)
        {
            if (IsAtCap(buyer, request, item) && !atCap.Contains(item))
            {
                return $"The price of {NameOf(item)} has reached its cap.";
            }

            if (IsAtLoss(buyer, request, item) && !atLoss.Contains(item))
            {
                return $"The price of {NameOf(item)} is now more than it is worth to you.";
            }
        }

        return null;
    }

    private static bool IsAtCap(Buyer buyer, DemandRequest request, int item) =>
        item != Item.Nothing && request.PriceOf(item) == buyer.Items[item].Cap;

    private static bool IsAtLoss(Buyer buyer, DemandRequest request, int item) =>
        request.PriceOf(item) > (buyer.Values[item] ?? 0);

    private string NameOf(int item) => buyer.Market.NameOf(item) ?? TypedDemand.Nothing;
}
