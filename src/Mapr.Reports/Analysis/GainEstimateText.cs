using Mapr.Core.Analysis;
using Mapr.Core.Markets;
using Mapr.Experiments.Auctions;
using Mapr.Files.Output;
using Mapr.Reports.Layout;

namespace Mapr.Reports.Analysis;

/// <summary>A <see cref="GainEstimate"/> for people, with what it rests on and how it fared in real auctions.</summary>
internal sealed class GainEstimateText(TextPage page, AuctionSetup setup, GainEstimate estimate)
{
    private const int SummaryRows = 10;

    private readonly Market market = setup.Profile.Market;

    /// <param name="ranked">The buyers, the largest gain first.</param>
    public void Write(BuyerGain[] ranked)
    {
        new Preamble(setup).WriteTo(page, "an estimate of who could gain by lying alone", withSeed: true);
        var gainers = Array.FindAll(ranked, buyer => buyer.Lie is not null);
        foreach (string line in setup.Settings.Mechanism.CallsLotteries ? OfSurvey(gainers) : OfSpotCheck())
        {
            page.Line(line);
        }

        page.Table(
            gainers.Take(SummaryRows),
            new("Buyer", found => market.Buyers[found.Buyer]),
            new("Sincere profit", found => found.Sincere is { } profit ? Money(profit) : "", true),
            new("Estimated gain", found => Money(found.Gain!.Value.Mean), true),
            new("Acts as if", found => InWords.Some(Lies.Of(market, found.Buyer, found.Lie!.Value), most: 3)));
        page.Hint((gainers.Length > SummaryRows
            ? $"These {SummaryRows} gain most; --format csv or json gives every buyer. " : "")
            + "--buyer NAME searches for one buyer in real auctions.");
    }

    private IEnumerable<string> OfSpotCheck()
    {
        var mechanism = setup.Settings.Mechanism;
        yield return $"{estimate.CouldGain:N0} of {InWords.Count(estimate.Buyers.Count, "buyer")} "
            + $"{(estimate.CouldGain == 1 ? "was" : "were")} found able to gain. They were picked at random from those "
            + $"who would buy something at its floor, and between them tried {InWords.Count(estimate.Auctions, "lie")} "
            + "in real auctions, each on the same seeds as the truth.";
        yield return (mechanism.IsStrategyProof ? ManipulationText.Design(mechanism) + " " : "")
            + $"This is a spot check of a market of {InWords.Count(market.Buyers.Count, "buyer")}, and not a proof. "
            + "A small gain, or a lie that was not tried, may have been missed.";
    }

    private IEnumerable<string> OfSurvey(BuyerGain[] gainers)
    {
        if (estimate is { MeanGain: { } mean, Check: var (liars, real) })
        {
            string check = $"In {real.Count:N0} pairs of real auctions, with {InWords.Count(liars, "liar")} at a time, "
                + $"the mean gain was {Money(real.Mean)} "
                + $"(95% interval {Money(real.Low!.Value)} to {Money(real.High!.Value)}).";
            if (estimate.IsContradicted)
            {
                string size = real.Low > 0 ? $"about {InWords.Percent(Math.Abs((mean / real.Mean) - 1))} " : "";
                yield return $"Real auctions disagree with this estimate: its mean gain of {Money(mean)} is {size}too "
                    + $"{(mean > real.Mean ? "high" : "low")}. {check}"
                    + (real.Low > 0 ? "" : " So these lies may not pay at all.");
            }

            yield return $"About {gainers.Length:N0} of {InWords.Count(market.Buyers.Count, "buyer")} "
                + $"({InWords.Percent((double)gainers.Length / market.Buyers.Count)}) could gain by lying alone.";
            yield return $"Their estimated gain is {Money(mean)} on average, on a sincere profit of "
                + $"{Money(gainers.Average(buyer => buyer.Sincere!.Value))}. The median gain is "
                + $"{Money(gainers[gainers.Length / 2].Gain!.Value.Mean)}.";
            if (!estimate.IsContradicted)
            {
                yield return $"{check} That {(real.Low > 0 ? "agrees with" : "is too noisy to confirm")} the estimate.";
            }

            yield return "The gains cannot be added up: each supposes that the others do not lie too.";
        }
        else
        {
            yield return $"None of {InWords.Count(market.Buyers.Count, "buyer")} was found to gain by lying alone.";
        }

        yield return $"Lies were chosen on the prices and odds of {estimate.Auctions:N0} auctions, and valued on "
            + $"{estimate.Auctions:N0} others. Only a short list of lies was tried, and a buyer's own effect on prices "
            + "is left out, so more buyers may gain.";
    }

    private string Money(double ticks) => market.Tick.ShowMean(ticks * (double)market.Tick.Size);
}
