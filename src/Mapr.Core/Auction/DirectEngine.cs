using System.Runtime.InteropServices;
using Mapr.Core.Strategies;

namespace Mapr.Core.Auction;

/// <summary>Runs auctions on the calling thread, putting the seller's questions to the buyers by plain calls.</summary>
public static class DirectEngine
{
    /// <summary>Runs one auction to its end.</summary>
    /// <exception cref="AuctionFailedException">A strategy failed, or the limit on rounds was reached.</exception>
    public static Outcome Run(
        StrategyProfile profile,
        AuctionSettings settings,
        CancellationToken cancellation = default) => Run(profile, settings, progress: null, cancellation);

    internal static Outcome Run(
        StrategyProfile profile,
        AuctionSettings settings,
        IProgress<ProgressReport>? progress,
        CancellationToken cancellation)
    {
        var seller = Seller.For(new Ledger(Catalogue.Of(profile.Market)), settings, profile.AllFollowValues);
        seller.Progress = progress;
        while (RunToLottery(seller, profile, cancellation))
        {
            seller.Draw();
        }

        return new Outcome(profile, settings, seller.Settle());
    }

    /// <summary>Answers the seller's questions until she calls a lottery (true) or ends the auction (false).</summary>
    internal static bool RunToLottery(Seller seller, StrategyProfile profile, CancellationToken cancellation)
    {
        var scanner = DemandScanner.OfThisThread;
        var prices = seller.Board.Live;
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            if (seller.Advance() is not SellerNeed.Answers and var need)
            {
                return need == SellerNeed.Winner;
            }

            var questions = CollectionsMarshal.AsSpan(seller.Questions);
            for (int index = 0; index < questions.Length; index++)
            {
                ref var question = ref questions[index];
                seller.Receive(index, !profile.AllFollowValues && profile[question.Buyer] is ReportingStrategy
                    ? profile.BidderFor(question.Buyer).Answer(seller.Ledger.Round, prices, question)
                    : scanner.Scan(profile.ActedValuesOf(question.Buyer), prices, question.Rationed, question.Depth));
            }
        }
    }
}
