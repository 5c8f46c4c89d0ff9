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
        foreach (string line in setup.Settings.Mechanism.CallsLotteries ? OfSurvey(gainers) : OfProbe())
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

    private IEnumerable<string> OfProbe() =>
    [
        $"{InWords.Count(estimate.CouldGain, "buyer")} gained, of {estimate.Buyers.Count:N0} picked at random from "
            + "those who "
            + $"missed their favourite at its floor. Between them they tried "
            + $"{InWords.Count(estimate.Auctions, "lie")}, each in "
            + "a real auction with the same queue as the truth.",
        $"{ManipulationText.Design(setup.Settings.Mechanism)} This is a spot check of that in a market of "
            + $"{InWords.Count(market.Buyers.Count, "buyer")}, and not a proof.",
    ];

    private IEnumerable<string> OfSurvey(BuyerGain[] gainers)
    {
        if (estimate is { MeanGain: { } mean, Trial: var (liars, real) })
        {
            yield return $"About {gainers.Length:N0} of {InWords.Count(market.Buyers.Count, "buyer")} "
                + $"({InWords.Percent((double)gainers.Length / market.Buyers.Count)}) could gain by overstating "
                + "values so as to "
                + "enter lotteries that they would otherwise miss.";
            yield return $"Their estimated gain is {Money(mean)} on average, on a sincere profit of "
                + $"{Money(gainers.Average(buyer => buyer.Sincere!.Value))}. The median gain is "
                + $"{Money(gainers[gainers.Length / 2].Gain!.Value.Mean)}.";
            yield return $"In {real.Count:N0} pairs of real auctions, with {liars:N0} of them lying at a time, the "
                + "mean gain was "
                + $"{Money(real.Mean)} (95% interval {Money(real.Low!.Value)} to {Money(real.High!.Value)}). "
                + (mean > real.High ? "So the estimates are too high."
                    : mean < real.Low ? "So the estimates are too low."
                    : real.Low > 0 ? "That agrees with the estimate."
                    : "That is too noisy to confirm the estimate.");
            yield return "The gains cannot be added up: each supposes that the others do not lie too.";
        }
        else
        {
            yield return $"None of {InWords.Count(market.Buyers.Count, "buyer")} was found to gain by overstating "
                + "values so "
                + "as to enter other lotteries.";
        }

        yield return $"Lies were chosen on the prices and odds of {estimate.Auctions:N0} auctions, and valued on "
            + $"{estimate.Auctions:N0} others. Other kinds of lie were not tried, so more buyers may gain.";
    }

    private string Money(double ticks) => market.Tick.ShowMean(ticks * (double)market.Tick.Size);
}
