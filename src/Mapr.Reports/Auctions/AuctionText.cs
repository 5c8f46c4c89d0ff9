using Mapr.Core;
using Mapr.Core.Analysis;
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
    private readonly Preamble preamble = new(result);
    private bool leftRowsOut;

    private IEnumerable<int> Buyers => Enumerable.Range(0, market.Buyers.Count);

    public void Write()
    {
        preamble.WriteTo(
            page,
            $"{InWords.Count(market.Buyers.Count, "buyer")}, {InWords.Count(market.Items.Count, "item")}",
            withSeed: true);
        if (report.ShowsTrace && !outcome.Settings.Mechanism.HasRounds)
        {
            page.Hint($"The {outcome.Settings.Mechanism} mechanism has no rounds to trace.");
            page.Line();
        }
        else if (report.ShowsTrace)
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
            foreach (string sentence in report.Explain(buyer))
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
            page.Line($"{PriceCensus.Of(outcome)} The {SummaryRows} dearest:");
            items = items.OrderByDescending(item => outcome.Prices[item]).Take(SummaryRows);
        }

        page.Table(
            items,
            [
                .. ItemColumns.NameAndBand(market),
                ItemColumns.Price(outcome),
                new("At", item => PriceCensus.PositionOf(outcome, item)),
                ItemColumns.Sold(outcome),
            ]);
    }

    private void WriteBuyers()
    {
        if (Fits(market.Buyers.Count))
        {
            page.Table(
                Buyers,
                new("Buyer", buyer => market.Buyers[buyer]),
                market.Groups is { } groups ? new("Group", buyer => groups[buyer] ?? "") : null,
                outcome.Profile.AllSincere ? null : new("Strategy", buyer => outcome.Profile.NameOf(buyer)),
                outcome.Queue is null ? null : new("Place", buyer => $"{outcome.PlaceOf(buyer):N0}", true),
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

        var cohorts = Cohort.AllIn(outcome.Profile);
        page.Table(
            Fits(cohorts.Count) ? cohorts : cohorts.Take(MostRows),
            new("Buyers", cohort => cohort.Label),
            new("Number", cohort => $"{cohort.Members.Length:N0}", true),
            new("Served", cohort => Share(cohort, buyer => outcome.Allocation[buyer] != Item.Nothing), true),
            new("Rationed", cohort => Share(cohort, buyer => outcome.RationedOf(buyer).Count > 0), true),
            new("Mean profit", cohort => market.Tick.ShowMean(cohort.Members.Average(Profit)), true));
        page.Hint("Rationed buyers were refused an item that they would pay for, though some got another. Mean profit "
            + "counts those who got nothing.");
        if (!outcome.Profile.AllSincere)
        {
            page.Hint(Preamble.StrategiesAreNoTest);
        }

        static string Share(Cohort cohort, Func<int, bool> counts) =>
            InWords.Percent((double)cohort.Members.Count(counts) / cohort.Members.Length);

        double Profit(int buyer) => outcome.ProfitOf(buyer) * (double)market.Tick.Size;
    }

    private void WriteSummary()
    {
        long units = market.Items.Sum(item => (long)item.Units);
        var mechanism = outcome.Settings.Mechanism;
        string time = report.ShowsTime ? $", {result.Elapsed.TotalSeconds:0.000} seconds" : "";
        page.Line(
            $"Welfare {Show(outcome.Welfare)} = revenue {Show(outcome.Revenue)} + buyers' profit "
                + $"{Show(outcome.Welfare - outcome.Revenue)}. "
                + $"Sold {outcome.Sold.Sum():N0} of {InWords.Count(units, "unit")}.");
        page.Line(
            (mechanism.HasRounds ? $"{InWords.Count(outcome.Rounds, "round")}, " : "")
                + (mechanism.CallsLotteries ? InWords.Count(outcome.Lotteries.Count, "lottery, ", "lotteries, ") : "")
                + $"{InWords.Count(outcome.Questions, "question")}{time}.");
        foreach (string sentence in RuleWording.OnReservesSold(outcome))
        {
            page.Line(sentence);
        }

        string values = preamble.Proviso;
        string? undecided = RuleWording.WhyNothingIsDecided(market, mechanism.Offer);
        page.Verdict(
            result.Violation is { } violation
                ? $"Not an equilibrium{values}. {violation.Description}"
                : undecided ?? $"Checked: a constrained Walrasian equilibrium{values}"
                    + (mechanism.DrawsQueue || (mechanism.PromisesEquilibrium && market.Rules.FavoursAnyone)
                        ? ", and nobody was passed over."
                        : "."),
            isGood: result.Violation is null && undecided is null);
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
