using System.Text.Json;
using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;
using Mapr.Host.Output;

namespace Mapr.Host.Results;

/// <summary>The result of `expect` in each format.</summary>
internal sealed class ExpectationView(Expectation expectation, StrategyProfile profile, AuctionSettings settings)
{
    private const int MostRows = 30;
    private const int SummaryRows = 10;

    private readonly Market market = profile.Market;

    private IEnumerable<int> Buyers => Enumerable.Range(0, market.Buyers.Count);

    private IEnumerable<int> Items => Enumerable.Range(0, market.Items.Count);

    public void WriteTo(Page page, bool all)
    {
        page.Heading(
            expectation.Runs is { } runs
                ? $"Sampled from {Words.Count(runs, "auction")}, with 95% intervals: {settings.Order.Keyword()} "
                    + $"order, seed {settings.Seed}"
                : $"Exact expectations over every lottery: {settings.Order.Keyword()} order");
        page.Line();
        page.Table(
            Leading(Buyers, expectation.Profits, "buyers with the highest expected profit"),
            new("Buyer", buyer => market.Buyers[buyer]),
            profile.AllSincere ? null : new("Strategy", buyer => profile[buyer].Name),
            new("Expected profit", buyer => $"{Profit(buyer)}", true),
            new("Chances", buyer => Words.Some(ChancesOf(buyer)
                .OrderByDescending(entry => entry.Chance.Mean)
                .Select(entry => $"{entry.Item} {Briefly(entry.Chance)}"))));
        page.Table(
            Leading(Items, expectation.Prices, "dearest items"),
            [.. ItemColumns.NameAndBand(market), new("Expected price", item => $"{Price(item)}", true)]);

        static string Briefly(Figure chance) =>
            chance.Exact is { Length: < 10 } exact ? exact : Words.Percent(chance.Mean);

        IEnumerable<int> Leading(IEnumerable<int> rows, IReadOnlyList<Estimate> by, string which)
        {
            if (all || by.Count <= MostRows)
            {
                return rows;
            }

            page.Line(
                $"The {SummaryRows} {which}, of {by.Count:N0}. For the rest use --all, --format csv or --format json.");
            return rows.OrderByDescending(row => by[row].Mean).Take(SummaryRows);
        }
    }

    public void WriteTo(JsonOutput json)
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

    public void WriteTo(CsvOutput csv, string? table)
    {
        (CsvOutput.Cell[] Header, IEnumerable<CsvOutput.Cell[]> Rows) chosen = table switch
        {
            "items" => (
                ["item", .. Figure.Headings("price")],
                Items.Select(item => Row([market.Items[item].Name], Price(item)))),
            "chances" => (
                ["buyer", "item", .. Figure.Headings("chance")],
                Buyers.SelectMany(buyer =>
                    ChancesOf(buyer).Select(entry => Row([market.Buyers[buyer], entry.Item], entry.Chance)))),
            _ => (
                ["buyer", "strategy", .. Figure.Headings("profit")],
                Buyers.Select(buyer => Row([market.Buyers[buyer], profile[buyer].Name], Profit(buyer)))),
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
