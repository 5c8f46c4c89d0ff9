using Mapr.Core;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Measures;
using Mapr.Experiments.Auctions;
using Mapr.Files.Output;
using Mapr.Reports.Charts;
using Mapr.Reports.Layout;
using Mapr.Reports.Markup;

namespace Mapr.Reports.Auctions;

/// <summary>The report of one auction, which must have kept its log. It is small for any market.</summary>
internal sealed class AuctionPage(CheckedOutcome result)
{
    private const int MostPaths = 8;
    private const int MostBars = 12;
    private const int MostRows = 30;

    private readonly Outcome outcome = result.Outcome;
    private readonly Market market = result.Outcome.Market;
    private readonly Dictionary<string, double> measures =
        new OutcomeMeasures(result.Outcome.Profile).Of(result.Outcome);
    private readonly DemandChart demand = new(result.Outcome);
    private readonly Preamble preamble = new(result);

    private string InPoints => market.IsFromRankings ? ", in rank points" : "";

    private string MeanProfit => market.IsFromRankings ? $"mean profit{InPoints}" : "mean profit at true values";

    public string ToHtml() => Document.Of(
        $"{preamble.Market}: one auction",
        $"{(result.Scenario.Recipe is null && market.Origin is null ? "A" : "A synthetic")} market of "
            + $"{InWords.Count(market.Buyers.Count, "buyer")} and {InWords.Count(market.Items.Count, "item")}; "
            + $"{preamble.Method}, seed {outcome.Settings.Seed}.",
        Blocks.Card("What happened", Findings()),
        Html.Of($"{preamble.Notes.Select(Blocks.Paragraph)}"),
        Prices(),
        market.Items.Count == 0 || market.Buyers.Count == 0 ? Html.Empty : DemandAndProfit(),
        Allocation(),
        new RoundStepper(outcome).Section());

    private IEnumerable<string> Findings()
    {
        yield return $"{outcome.Sold.Sum():N0} of {InWords.Count(market.Items.Sum(item => (long)item.Units), "unit")} "
            + $"sold, serving {MeasureWording.Share(measures.GetValueOrDefault(Measure.ShareServed))} of the buyers.";
        yield return $"Welfare is {Show(outcome.Welfare)}{(market.IsFromRankings ? " rank points" : "")}: revenue of "
            + $"{Show(outcome.Revenue)} and buyer surplus of {Show(outcome.Welfare - outcome.Revenue)}.";
        yield return PriceCensus.Of(outcome);
        string drawn = $"{InWords.Count(outcome.Lotteries.Count, "unit")} went by lottery, and ";
        yield return (outcome.Settings.Mechanism.CallsLotteries ? drawn : "")
            + $"{MeasureWording.Share(measures.GetValueOrDefault(Measure.ShareRationed))} of the buyers were rationed. "
            + "A rationed buyer was refused an item that she would pay for, though she may have got another.";
        if (outcome.InvolvedChance)
        {
            yield return "Chance had a part in who was served, so another seed may give other figures.";
        }

        foreach (string sentence in RuleWording.OnReservesSold(outcome))
        {
            yield return sentence;
        }

        string values = preamble.Proviso;
        yield return result.Violation is { } violation
            ? $"This is not an equilibrium{values}. {violation.Description}"
            : RuleWording.WhyNothingIsDecided(market, outcome.Settings.Mechanism.Offer)
                ?? $"The outcome was checked: it is a constrained Walrasian equilibrium{values}.";
    }

    /// <summary>Only of items whose prices rose, since the others' would be flat lines.</summary>
    private Html Prices()
    {
        int[] risen = [.. demand.Ranking.Where(item => outcome.Prices[item] > market.Items[item].Floor)];
        var figures = (risen.Length <= MostPaths ? [.. risen.Order()] : Plot.Thinned(risen, MostPaths))
            .Select(item => Blocks.Figure(
            market.Items[item].Name,
            $"Price {Show(outcome.Prices[item])} in the end; {outcome.Sold[item]:N0} of {market.Items[item].Units:N0} "
                + "sold",
            PricePathChart.Draw(outcome, item)));
        return risen is [] || !outcome.Settings.Mechanism.HasRounds ? Html.Empty : Blocks.Section(
            "Prices",
            "Each price rises within its shaded band, from floor to cap."
                + (outcome.Lotteries.Count > 0 ? " Diamonds mark lotteries." : "")
                + (outcome.TookLongSteps ? " A round is one long step of the seller's work, not a length of time." : "")
                + (risen.Length > MostPaths
                    ? $" Of the {risen.Length:N0} items whose prices rose, these {MostPaths} are spread from the most "
                        + "demanded to the least."
                    : risen.Length < market.Items.Count ? " No other price moved." : ""),
            Html.Of($"<div class=\"grid small\">{figures}</div>"));
    }

    private Html DemandAndProfit() => Blocks.Section(
        "Demand and profit",
        outcome.Profile.AllSincere ? "" : Preamble.StrategiesAreNoTest,
        Blocks.Grid(
            Blocks.Figure("Demand against supply", demand.Caption, demand.Draw()),
            outcome.Profile.AllSincere ? ProfitByBuyer()
                : Bars("Profit by strategy", Measure.ProfitOfStrategy, MeanProfit),
            Bars("Profit by group", Measure.ProfitOfGroup, MeanProfit),
            Bars("Share served by group", Measure.ServedOfGroup, "share served", MeasureWording.Share)));

    private Html ProfitByBuyer()
    {
        double[] profits = market.Buyers.Count > MostBars
            ? []
            : [.. market.Buyers.Select((_, buyer) => outcome.ProfitOf(buyer) * (double)market.Tick.Size)];
        return !BarChart.Compares(profits) ? Html.Empty : Blocks.Figure(
            "Profit by buyer", "All are sincere.",
                BarChart.Draw($"profit{InPoints}", market.Buyers, [("profit", profits)]));
    }

    private Html Bars(string title, string prefix, string quantity, Func<double, string>? format = null)
    {
        string[] all = [.. MeasureWording.Subjects(measures.Keys, prefix)];
        string[] shown = [.. all.Take(MostBars)];
        double[] figures = [.. shown.Select(name => measures[prefix + name])];
        return !BarChart.Compares(figures) ? Html.Empty : Blocks.Figure(
            title,
            "Over all its buyers, served or not."
                + (all.Length > MostBars ? $" The first {MostBars} of {all.Length}." : ""),
            BarChart.Draw(quantity, shown, [(quantity, figures)], format));
    }

    private Html Allocation()
    {
        var items = Blocks.Table(
            market.Items.Count <= MostRows ? Enumerable.Range(0, market.Items.Count) : demand.Ranking.Take(MostBars),
            [.. ItemColumns.NameAndBand(market), ItemColumns.Price(outcome), ItemColumns.Sold(outcome)]);
        var buyers = market.Buyers.Count > MostRows ? Html.Empty : Blocks.Table(
            Enumerable.Range(0, market.Buyers.Count),
            new("Buyer", buyer => market.Buyers[buyer]),
            market.Groups is { } groups ? new("Group", buyer => groups[buyer] ?? "") : null,
                outcome.Profile.AllSincere ? null : new("Strategy", buyer => outcome.Profile.NameOf(buyer)),
                outcome.Queue is null ? null : new("Place", buyer => $"{outcome.PlaceOf(buyer):N0}", true),
            new("Gets", buyer => market.NameOf(outcome.Allocation[buyer]) ?? "nothing"),
            new("Profit", buyer => Show(outcome.ProfitOf(buyer)), true));
        string lead = (market.Items.Count > MostRows ? $"These {MostBars} items were most demanded at floors. " : "")
            + (Math.Max(market.Items.Count, market.Buyers.Count) > MostRows ? "--format csv gives every row." : "");
        return Blocks.Section("The allocation", lead, Blocks.Grid(items, buyers));
    }

    private string Show(Int128 ticks) => market.Tick.Show(ticks);
}
