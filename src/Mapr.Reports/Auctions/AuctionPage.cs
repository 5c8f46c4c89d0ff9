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

    public string ToHtml() => Document.Of(
        "One auction",
        $"{(result.Scenario.Recipe is null ? "A" : "A synthetic")} market of "
        + $"{InWords.Count(market.Buyers.Count, "buyer")} and {InWords.Count(market.Items.Count, "item")}; "
        + $"{outcome.Settings.Order.Keyword()} order, seed {outcome.Settings.Seed}.",
        Blocks.Card("What happened", Findings()),
        market.Items.Count == 0 ? Html.Empty : Prices(),
        market.Items.Count == 0 || market.Buyers.Count == 0 ? Html.Empty : DemandAndProfit(),
        Allocation(),
        new RoundStepper(outcome).Section());

    private IEnumerable<string> Findings()
    {
        yield return $"{outcome.Sold.Sum():N0} of {InWords.Count(market.Items.Sum(item => (long)item.Units), "unit")} "
            + $"sold, serving {MeasureWording.Share(measures.GetValueOrDefault(Measure.ShareServed))} of the buyers.";
        yield return $"Welfare is {Show(outcome.Welfare)}: revenue of {Show(outcome.Revenue)} "
            + $"and buyer surplus of {Show(outcome.Welfare - outcome.Revenue)}.";
        yield return $"{InWords.Count((long)measures[Measure.ItemsAtCap], "item")} ended at the cap and "
            + $"{measures[Measure.ItemsAtFloor]:N0} at the floor.";
        yield return $"{InWords.Count(outcome.Lotteries.Count, "unit")} went by lottery, and "
            + $"{MeasureWording.Share(measures.GetValueOrDefault(Measure.ShareRationed))} of the buyers were rationed.";
        string values = outcome.Profile.AllSincere ? "" : " for the values acted on";
        yield return result.Violation is { } violation
            ? $"This is not an equilibrium{values}. {violation.Description}"
            : $"The outcome was checked: it is a constrained Walrasian equilibrium{values}.";
    }

    private Html Prices()
    {
        bool showsAll = market.Items.Count <= MostPaths;
        var items = showsAll ? Enumerable.Range(0, market.Items.Count) : Plot.Thinned(demand.Ranking, MostPaths);
        var figures = items.Select(item => Blocks.Figure(
            $"Item {Plot.Label(market.Items[item].Name)}",
            $"{Show(outcome.Prices[item])} in the end; {outcome.Sold[item]:N0} of {market.Items[item].Units:N0} sold",
            PricePathChart.Draw(outcome, item)));
        return Blocks.Section(
            "Prices",
            "Each price rises within its shaded band, from floor to cap. Diamonds mark lotteries."
            + (showsAll ? "" : $" These {MostPaths} items are spread from the most demanded to the least."),
            Html.Of($"<div class=\"grid small\">{figures}</div>"));
    }

    private Html DemandAndProfit() => Blocks.Section("Demand and profit", "", Blocks.Grid(
        Blocks.Figure("Demand against supply", "Buyers' first choices, were nobody rationed.", demand.Draw()),
        outcome.Profile.AllSincere && market.Buyers.Count <= MostBars
            ? ProfitByBuyer()
            : Bars("Profit by strategy", Measure.ProfitOfStrategy, "mean profit at true values"),
        Bars("Profit by group", Measure.ProfitOfGroup, "mean profit at true values"),
        Bars("Share served by group", Measure.ServedOfGroup, "share served", MeasureWording.Share)));

    private Html ProfitByBuyer()
    {
        var profits = market.Buyers.Select((_, buyer) => outcome.ProfitOf(buyer) * (double)market.Tick.Size);
        return Blocks.Figure(
            "Profit by buyer", "All are sincere.", BarChart.Draw("profit", market.Buyers, [("profit", profits)]));
    }

    private Html Bars(string title, string prefix, string quantity, Func<double, string>? format = null)
    {
        string[] all = [.. MeasureWording.Subjects(measures.Keys, prefix)];
        string[] shown = [.. all.Take(MostBars)];
        return shown is [] ? Html.Empty : Blocks.Figure(
            title,
            all.Length > MostBars ? $"The first {MostBars} of {all.Length}." : "Over all its buyers, served or not.",
            BarChart.Draw(quantity, shown, [(quantity, shown.Select(name => measures[prefix + name]))], format));
    }

    private Html Allocation()
    {
        var items = Blocks.Table(
            market.Items.Count <= MostRows ? Enumerable.Range(0, market.Items.Count) : demand.Ranking.Take(MostBars),
            [.. ItemColumns.NameAndBand(market), ItemColumns.Price(outcome), ItemColumns.Sold(outcome)]);
        var buyers = market.Buyers.Count > MostRows ? Html.Empty : Blocks.Table(
            Enumerable.Range(0, market.Buyers.Count),
            new("Buyer", buyer => market.Buyers[buyer]),
            new("Strategy", buyer => outcome.Profile.NameOf(buyer)),
            new("Gets", buyer => market.NameOf(outcome.Allocation[buyer]) ?? "∅"),
            new("Profit", buyer => Show(outcome.ProfitOf(buyer)), true));
        string lead = (market.Items.Count > MostRows ? $"These {MostBars} items were most demanded at floors. " : "")
            + (Math.Max(market.Items.Count, market.Buyers.Count) > MostRows ? "--format csv gives every row." : "");
        return Blocks.Section("The allocation", lead, Blocks.Grid(items, buyers));
    }

    private string Show(Int128 ticks) => market.Tick.Show(ticks);
}
