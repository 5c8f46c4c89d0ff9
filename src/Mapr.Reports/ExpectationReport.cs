using System.Text.Json;
using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;
using Mapr.Experiments.Auctions;
using Mapr.Files.Output;
using Mapr.Reports.Analysis;
using Mapr.Reports.Layout;

namespace Mapr.Reports;

/// <summary>Expected profits, prices and chances.</summary>
/// <param name="setup">The auction that they are of.</param>
/// <param name="expectation">What was worked out.</param>
public sealed class ExpectationReport(AuctionSetup setup, Expectation expectation) : ResultReport
{
    private const int MostRows = 30;
    private const int SummaryRows = 10;

    private readonly StrategyProfile profile = setup.Profile;
    private readonly AuctionSettings settings = setup.Settings;
    private readonly Market market = setup.Profile.Market;

    /// <summary>Whether text gives every row of a large market instead of a summary.</summary>
    public bool ShowsEveryRow { get; init; }

    /// <summary>Whether text gives the lottery tree, or the start of a large one.</summary>
    public bool ShowsTree { get; init; }

    /// <summary>The table that CSV gives.</summary>
    public ExpectationTable Table { get; init; }

    private IEnumerable<int> Buyers => Enumerable.Range(0, market.Buyers.Count);

    private IEnumerable<int> Items => Enumerable.Range(0, market.Items.Count);

    private protected override void WriteTo(TextPage page)
    {
        page.Heading(
            expectation.Runs is { } runs
                ? $"Sampled from {InWords.Count(runs, "auction")}, with 95% intervals: {settings.Order.Keyword()} "
                    + $"order, seed {settings.Seed}"
                : $"Exact expectations over every lottery: {settings.Order.Keyword()} order");
        page.Line();
        page.Table(
            Leading(Buyers, expectation.Profits, "buyers with the highest expected profit"),
            new("Buyer", buyer => market.Buyers[buyer]),
            profile.AllSincere ? null : new("Strategy", buyer => profile.NameOf(buyer)),
            new("Expected profit", buyer => $"{Profit(buyer)}", true),
            new("Chances", buyer => InWords.Some(ChancesOf(buyer)
                .OrderByDescending(entry => entry.Chance.Mean)
                .Select(entry => $"{entry.Item} {Briefly(entry.Chance)}"))));
        page.Table(
            Leading(Items, expectation.Prices, "dearest items"),
            [.. ItemColumns.NameAndBand(market), new("Expected price", item => $"{Price(item)}", true)]);

        if (ShowsTree)
        {
            TreeView.WriteTo(page, new LotteryTree(profile, settings, CancellationToken.None), market);
        }

        static string Briefly(Figure chance) =>
            chance.Exact is { Length: < 10 } exact ? exact : InWords.Percent(chance.Mean);

        IEnumerable<int> Leading(IEnumerable<int> rows, IReadOnlyList<Estimate> by, string which)
        {
            if (ShowsEveryRow || by.Count <= MostRows)
            {
                return rows;
            }

            page.Line(
                $"The {SummaryRows} {which}, of {by.Count:N0}. For the rest use --all, --format csv or --format json.");
            return rows.OrderByDescending(row => by[row].Mean).Take(SummaryRows);
        }
    }

    private protected override void WriteTo(JsonOutput json)
    {
        json.Field("order", settings.Order.Keyword());
        json.Field("exact", expectation.Runs is null);
        if (expectation.Runs is { } runs)
        {
            json.Field("runs", runs);
            json.Field("seed", settings.Seed);
        }

        json.Rows("buyers", Buyers, WriteBuyer);
        json.Rows("items", Items, (row, item) =>
        {
            row.WriteString("item", market.Items[item].Name);
            Price(item).WriteTo(row, "price");
        });
    }

    private protected override void WriteTo(CsvOutput csv)
    {
        (CsvOutput.Cell[] Header, IEnumerable<CsvOutput.Cell[]> Rows) chosen = Table switch
        {
            ExpectationTable.Items => (
                ["item", .. Figure.Headings("price")],
                Items.Select(item => Row([market.Items[item].Name], Price(item)))),
            ExpectationTable.Chances => (
                ["buyer", "item", .. Figure.Headings("chance")],
                Buyers.SelectMany(buyer =>
                    ChancesOf(buyer).Select(entry => Row([market.Buyers[buyer], entry.Item], entry.Chance)))),
            _ => (
                ["buyer", "strategy", .. Figure.Headings("profit")],
                Buyers.Select(buyer => Row([market.Buyers[buyer], profile.NameOf(buyer)], Profit(buyer)))),
        };
        foreach (var row in chosen.Rows.Prepend(chosen.Header))
        {
            csv.Row(row);
        }

        static CsvOutput.Cell[] Row(CsvOutput.Cell[] names, Figure figure) => [.. names, .. figure.Cells];
    }

    private void WriteBuyer(Utf8JsonWriter row, int buyer)
    {
        row.WriteString("buyer", market.Buyers[buyer]);
        Profit(buyer).WriteTo(row, "profit");
        WriteChances("chances", (item, chance) => row.WriteNumber(item, chance.Mean));
        if (expectation.Runs is null)
        {
            WriteChances("chancesExact", (item, chance) => row.WriteString(item, chance.Exact));
        }
        else
        {
            WriteChances("chanceIntervals", (item, chance) => chance.WriteInterval(row, item));
        }

        void WriteChances(string name, Action<string, Figure> write)
        {
            row.WriteStartObject(name);
            foreach (var (item, chance) in ChancesOf(buyer))
            {
                write(item, chance);
            }

            row.WriteEndObject();
        }
    }

    private Figure Profit(int buyer) => new(expectation.Profits[buyer], market.Tick);

    private Figure Price(int item) => new(expectation.Prices[item], market.Tick);

    private IEnumerable<(string Item, Figure Chance)> ChancesOf(int buyer) =>
        expectation.ChancesOf(buyer).Select(entry => (market.Items[entry.Item].Name, Figure.Chance(entry.Chance)));
}
