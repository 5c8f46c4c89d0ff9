using Fractions;
using Mapr.Core.Analysis;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;
using Mapr.Experiments.Auctions;
using Mapr.Files.Output;
using Mapr.Reports.Layout;

namespace Mapr.Reports.Analysis;

/// <summary>The result of `expect` for people.</summary>
internal sealed class ExpectationText(TextPage page, AuctionSetup setup, Expectation expectation)
{
    private const string ListedOrderWarning =
        "Lotteries are called in the order that the items are listed, and here that "
        + "order can change what buyers expect. `--lottery-order random` averages over all orders.";

    private const int MostRows = 30;
    private const int SummaryRows = 10;

    private readonly StrategyProfile profile = setup.Profile;
    private readonly Market market = setup.Profile.Market;

    // Fractions and percentages side by side are hard to compare, so one long fraction turns them all into percentages.
    private readonly bool usesFractions = Enumerable.Range(0, expectation.Profits.Count)
        .SelectMany(expectation.ChancesOf)
        .All(entry => Figure.Chance(entry.Chance).IsShortFraction) && expectation.Runs is null;

    public bool ShowsEveryRow { get; init; }

    /// <summary>The buyers with each value of each trait in the scenario's `by`.</summary>
    public static IEnumerable<CohortExpectation> ByTraits(AuctionSetup setup, Expectation expectation) =>
        from trait in setup.Scenario.Breakdown.Traits
        from row in expectation.Cohorts
            .Where(row => row.Cohort.IsOfTrait && row.Cohort.Kind.Equals(trait, StringComparison.OrdinalIgnoreCase))
            .OrderBy(row => row.Cohort.Name, MeasureWording.SubjectOrder)
        select row;

    public static Estimate ChanceOfAnItem(Expectation expectation, int buyer) => expectation.ChanceOf(
        expectation.ChancesOf(buyer).Aggregate(Fraction.Zero, (sum, entry) => sum + entry.Chance.Mean));

    /// <param name="chosen">The buyers to go through item by item; with none, all are shown in brief.</param>
    /// <param name="listedOrderCanMatter">Whether to warn that the order of the items can change the figures.</param>
    public void Write(IReadOnlyList<int> chosen, bool listedOrderCanMatter)
    {
        var preamble = new Preamble(setup);
        preamble.WriteTo(
            page,
            expectation.Runs is { } runs
                ? $"expectations sampled from {InWords.Count(runs, "auction")}, with 95% intervals"
                : $"exact expectations over every {setup.Settings.Mechanism.ChanceEvent}",
            withSeed: expectation.Runs is not null);
        if (chosen.Count == 0)
        {
            WriteCohorts();
            WriteBuyers();
            page.Table(
                Leading(expectation.Prices, "dearest items"),
                [.. ItemColumns.NameAndBand(market),
                    new("Expected price", item => Money(expectation.Prices[item]), true)]);
        }

        foreach (int buyer in chosen)
        {
            WriteChances(buyer);
        }

        if (preamble.DependsOnSeed)
        {
            page.Line($"Seed {setup.Settings.Seed} drew {preamble.WhatTheSeedDrew} once. These figures average over "
                + "the rationing alone, and another seed gives others.");
        }

        if (listedOrderCanMatter)
        {
            page.Line(ListedOrderWarning);
        }
    }

    private void WriteCohorts()
    {
        List<CohortExpectation> cohorts =
            [.. expectation.Cohorts.Where(row => !row.Cohort.IsOfTrait), .. ByTraits(setup, expectation)];
        if (cohorts.Count <= 1 && market.Buyers.Count <= MostRows)
        {
            return;
        }

        page.Table(
            ShowsEveryRow ? cohorts : cohorts.Take(MostRows),
            new("Buyers", row => row.Cohort.Label),
            new("Number", row => $"{row.Cohort.Members.Length:N0}", true),
            new("Chance of an item", row => Figure.Chance(row.Served).ToPercent(), true),
            new("Mean expected profit", row => Money(row.Profit), true),
            market.Items.Count is > 1 and <= SummaryRows ? new(
                "Chances", row => Briefly(row.Chances, chance => InWords.Percent(chance.Mean.ToDouble()))) : null);
        if (!ShowsEveryRow && cohorts.Count > MostRows)
        {
            page.Hint($"These are the first {MostRows} rows of {cohorts.Count:N0}; --all shows the rest.");
        }

        if (!profile.AllSincere)
        {
            page.Hint(Preamble.StrategiesAreNoTest);
        }
    }

    private void WriteBuyers()
    {
        page.Table(
            Leading(expectation.Profits,
                $"buyers with the highest {(expectation.Runs is null ? "expected profit" : "profit in the sample")}"),
            new("Buyer", buyer => market.Buyers[buyer]),
            market.Groups is { } groups ? new("Group", buyer => groups[buyer] ?? "") : null,
            profile.AllSincere ? null : new("Strategy", profile.NameOf),
            new("Expected profit", buyer => Money(expectation.Profits[buyer]), true),
            new("Chance of an item", buyer => Odds(new(ChanceOfAnItem(expectation, buyer).Mean)), true),
            new("Chances", buyer => Briefly(expectation.ChancesOf(buyer), chance => Odds(new(chance.Mean)))));
        if (expectation.UnseenChance.Interval is var (_, high))
        {
            page.Hint($"An item that a buyer never got in the sample may still have a chance of up to "
                + $"{InWords.Percent(high)}. "
                + "--buyer NAME gives the interval of each.");
        }
    }

    private void WriteChances(int buyer)
    {
        var chances = expectation.ChancesOf(buyer).ToDictionary();
        var acted = profile.ActedValuesOf(buyer);
        string who = (market.Groups?[buyer] is { } group ? $", of group {group}," : "")
            + (profile[buyer] == Strategy.Sincere ? "" : $" plays {profile.NameOf(buyer)} and");
        page.Line(
            $"Buyer {market.Buyers[buyer]}{who} expects a profit of {Money(expectation.Profits[buyer])}. Her chance of "
            + $"getting an item is {Odds(ChanceOfAnItem(expectation, buyer))}.");
        int[] items =
        [
            .. chances.Keys.Union(acted.Entries.Select(entry => entry.Item))
                .OrderByDescending(item => Chance(item).Mean).ThenBy(item => item),
        ];
        int shown = ShowsEveryRow ? items.Length : Math.Max(MostRows, chances.Count);
        page.Table(
            items.Take(shown),
            new("Item", item => market.Items[item].Name),
            new("Her value", item => market.ValuesOf(buyer)[item] is { } value ? market.Tick.Show(value) : "", true),
            new("Expected price", item => Money(expectation.Prices[item]), true),
            new("Her chance", item => Odds(Chance(item)), true));
        if (items.Length > shown)
        {
            page.Hint(
                $"She values {InWords.Count(items.Length - shown, "more item")} and never got one; --all lists them.");
        }

        Estimate Chance(int item) => chances.TryGetValue(item, out var chance) ? chance
            : market.Items[item].Units == 0 || (
                profile[buyer] is ValueStrategy && acted[item] < market.Items[item].Floor)
                ? new(Fraction.Zero)
                : expectation.UnseenChance;
    }

    private IEnumerable<int> Leading(IReadOnlyList<Estimate> by, string which)
    {
        var rows = Enumerable.Range(0, by.Count);
        if (ShowsEveryRow || by.Count <= MostRows)
        {
            return rows;
        }

        page.Line(
            $"The {SummaryRows} {which}, of {by.Count:N0}. For the rest use --all, --format csv or --format json.");
        return rows.OrderByDescending(row => by[row].Mean).Take(SummaryRows);
    }

    private string Briefly(IEnumerable<(int Item, Estimate Chance)> chances, Func<Estimate, string> show) =>
        InWords.Some(
        chances.OrderByDescending(entry => entry.Chance.Mean)
            .Select(entry => $"{market.NameOf(entry.Item)} {show(entry.Chance)}").DefaultIfEmpty("none"));

    private string Odds(Estimate chance) =>
        Figure.Chance(chance) is var figure && usesFractions && figure.Mean is > 0 and < 1
            ? figure.Exact!
            : figure.ToPercent();

    private string Money(Estimate amount) => new Figure(amount, market.Tick).ToString();
}
