using Mapr.Core;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Experiments.Auctions;
using Mapr.Files.Output;
using Mapr.Reports.Layout;

namespace Mapr.Reports.Auctions;

/// <summary>The result of `run` for people: everything about a small market, and a summary of a large one.</summary>
internal sealed class AuctionText(TextPage page, CheckedOutcome result, AuctionReport report)
{
    private const int MostRows = 30;
    private const int SummaryRows = 10;

    private readonly Outcome outcome = result.Outcome;
    private readonly Market market = result.Outcome.Market;
    private bool leftRowsOut;

    private IEnumerable<int> Buyers => Enumerable.Range(0, market.Buyers.Count);

    public void Write()
    {
        page.Heading($"{InWords.Count(market.Buyers.Count, "buyer")}, {InWords.Count(market.Items.Count, "item")}, "
            + $"{outcome.Settings.Order.Keyword()} order, seed {outcome.Settings.Seed}");
        page.Line();
        if (report.ShowsTrace)
        {
            new TraceView(outcome, report).WriteTo(page);
        }

        WriteItems();
        WriteBuyers();
        page.Table(
            Fits(outcome.Lotteries.Count) ? outcome.Lotteries.Index() : [],
            new("Draw", drawn => $"{drawn.Index + 1}", true),
            new("Item", drawn => market.Items[drawn.Item.Item].Name),
            new("Entrants", drawn => $"{drawn.Item.Entrants:N0}", true),
            new("Winner", drawn => market.Buyers[drawn.Item.Winner]));
        WriteSummary();
        if (report.Explained is { } buyer)
        {
            page.Line();
            page.Heading($"Buyer {market.Buyers[buyer]}");
            foreach (string sentence in new Explanation(outcome, buyer).Sentences())
            {
                page.Line(sentence);
            }
        }
    }

    private bool Fits(int rows)
    {
        bool fits = report.ShowsEveryRow || rows <= MostRows;
        leftRowsOut |= !fits;
        return fits;
    }

    private void WriteItems()
    {
        var items = Enumerable.Range(0, market.Items.Count);
        if (!Fits(market.Items.Count))
        {
            int atCap = items.Count(item => Position(item) is "cap" or "fixed");
            page.Line(
                $"Prices: {atCap:N0} at their caps, {items.Count(item => Position(item) == "floor"):N0} at "
                    + "their floors, "
                    + $"{items.Count(item => Position(item) == ""):N0} in between. The {SummaryRows} dearest:");
            items = items.OrderByDescending(item => outcome.Prices[item]).Take(SummaryRows);
        }

        page.Table(
            items,
            [
                .. ItemColumns.NameAndBand(market),
                ItemColumns.Price(outcome),
                new("At", Position),
                ItemColumns.Sold(outcome),
            ]);
    }

    private string Position(int item) =>
        (outcome.Prices[item] == market.Items[item].Floor, outcome.Prices[item] == market.Items[item].Cap) switch
        {
            (true, true) => "fixed",
            (true, false) => "floor",
            (false, true) => "cap",
            _ => "",
        };

    private void WriteBuyers()
    {
        if (Fits(market.Buyers.Count))
        {
            page.Table(
                Buyers,
                new("Buyer", buyer => market.Buyers[buyer]),
                market.Groups is { } groups ? new("Group", buyer => groups[buyer] ?? "") : null,
                outcome.Profile.AllSincere ? null : new("Strategy", buyer => outcome.Profile.NameOf(buyer)),
                new("Gets", buyer => market.NameOf(outcome.Allocation[buyer]) ?? "∅"),
                new(
                    "Pays",
                    buyer =>
                        outcome.Allocation[buyer] is not Item.Nothing and int item ? Show(outcome.Prices[item]) : "",
                    true),
                new("Profit", buyer => Show(outcome.ProfitOf(buyer)), true),
                new("Rationed on", buyer =>
                    InWords.Some(outcome.RationedOf(buyer).Select(item => market.Items[item].Name))));
            return;
        }

        var byStrategy = outcome.Profile.AllSincere
            ? []
            : Buyers.GroupBy(buyer => $"strategy {outcome.Profile.NameOf(buyer)}");
        var byGroup = market.Groups is null ? [] : Buyers.GroupBy(buyer => $"group {market.Groups[buyer] ?? "(none)"}");
        page.Table(
            Buyers
                .GroupBy(_ => "all")
                .Concat(byStrategy.OrderBy(set => set.Key, StringComparer.Ordinal))
                .Concat(byGroup.Take(MostRows)),
            new("Buyers", set => set.Key),
            new("Number", set => $"{set.Count():N0}", true),
            new(
                "Served",
                set => InWords.Percent(set.Average(buyer => outcome.Allocation[buyer] == Item.Nothing ? 0 : 1)),
                true),
            new(
                "Rationed",
                set => InWords.Percent(set.Average(buyer => outcome.RationedOf(buyer).Count == 0 ? 0 : 1)),
                true),
            new(
                "Mean profit",
                set =>
                    InWords.Rounded(set.Average(buyer => (double)outcome.ProfitOf(buyer)) * (double)market.Tick.Size),
                true));
    }

    private void WriteSummary()
    {
        long units = market.Items.Sum(item => (long)item.Units);
        string time = report.ShowsTime ? $", {result.Elapsed.TotalSeconds:0.000} seconds" : "";
        page.Line(
            $"Welfare {Show(outcome.Welfare)} = revenue {Show(outcome.Revenue)} + buyers' profit "
                + $"{Show(outcome.Welfare - outcome.Revenue)}. "
                + $"Sold {outcome.Sold.Sum():N0} of {InWords.Count(units, "unit")}.");
        page.Line(
            $"{InWords.Count(outcome.Rounds, "round")}, "
            + $"{InWords.Count(outcome.Lotteries.Count, "lottery", "lotteries")}, "
                + $"{InWords.Count(outcome.Questions, "question")}{time}.");
        string values = outcome.Profile.AllSincere ? "" : " for the values acted on";
        page.Verdict(
            result.Violation is { } violation
                ? $"Not an equilibrium{values}. {violation.Description}"
                : $"Checked: a constrained Walrasian equilibrium{values}.",
            isGood: result.Violation is null);
        if (!outcome.Profile.AllSincere)
        {
            page.Line(
                result.TrueViolation is { } fault
                    ? $"Not an equilibrium for the true values. {fault.Description}"
                    : "It is an equilibrium for the true values.");
        }

        foreach (var (buyer, round, reports) in outcome.Inconsistencies.Take(
                Fits(outcome.Inconsistencies.Count) ? int.MaxValue : SummaryRows))
        {
            string conflict = string.Join(
                " and ",
                reports.Select(report => $"{market.SetOf(report.Demand)} in round {report.Round}"));
            page.Verdict(
                $"Buyer {market.Buyers[buyer]} was caught in round {round}: no value function demands {conflict}.",
                isGood: false);
        }

        if (leftRowsOut)
        {
            page.Hint(
                "This is a summary. For every row use --all, --format csv or --format json; for one buyer, "
                    + "--explain BUYER.");
        }
    }

    private string Show(Int128 ticks) => market.Tick.Show(ticks);
}
