using System.Runtime.InteropServices;
using Mapr.Core.Questions;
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

    /// <summary>Answers the seller's questions until it calls a lottery (true) or ends the auction (false).</summary>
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
            if (!profile.AllFollowValues || questions is [{ Depth: Question.DemandOnly }, ..])
            {
                AskRoundByRound(seller, profile);
                continue;
            }

            var next = questions.IsEmpty ? default : profile.ActedValuesOf(questions[0].Buyer);
            for (int index = 0; index < questions.Length; index++)
            {
                ref var question = ref questions[index];
                var values = next;
                next = index + 1 < questions.Length ? profile.ActedValuesOf(questions[index + 1].Buyer) : default;
                seller.Receive(index, scanner.Scan(values, prices, question.Rationed, question.Depth, next.Cells));
            }
        }
    }

    private static void AskRoundByRound(Seller seller, StrategyProfile profile)
    {
        var (ledger, prices) = (seller.Ledger, seller.Board.Live);
        var histories = profile.AllFollowValues ? null : ledger.Histories ??= new(profile.NeedsHistories);

        // Every report is started before any is waited for, which keeps a program's pipe full.
        var reports = seller.Questions.ConvertAll<(DemandRequest? Request, Task<int[]>? Started)>(question =>
            profile[question.Buyer] is ReportingStrategy reporter
                && new DemandRequest(ledger.Round, prices, question, histories?.Of(question.Buyer, ledger)) is var asked
                ? (asked, reporter.StartReport(profile.BuyerOf(question.Buyer), asked))
                : default);
        foreach (var (index, question) in seller.Questions.Index())
        {
            var answer = reports[index] is ({ } request, var started)
                ? profile.BidderFor(question.Buyer).AnswerByReport(request, started)
                : Bidder.AnswerBy(profile.ActedValuesOf(question.Buyer), prices, question);
            histories?.Record(seller, question, answer);
            seller.Receive(index, answer);
        }
    }
}
