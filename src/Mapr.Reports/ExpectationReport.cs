using System.Text.Json;
using Mapr.Core.Analysis;
using Mapr.Core.Markets;
using Mapr.Experiments.Auctions;
using Mapr.Files.Output;
using Mapr.Reports.Analysis;
using Mapr.Reports.Layout;
using Cell = Mapr.Files.Output.CsvOutput.Cell;

namespace Mapr.Reports;

/// <summary>Expected profits, prices and chances.</summary>
/// <param name="setup">The auction that they are of.</param>
/// <param name="expectation">What was worked out.</param>
public sealed class ExpectationReport(AuctionSetup setup, Expectation expectation) : ResultReport
{
    private readonly bool listedOrderCanMatter = ListedOrder.CanMatter(setup.Profile, setup.Settings, default);
    private readonly TreeView? tree;

    private const int ReleasedBuyerColumns = 6;

    private readonly Market market = setup.Profile.Market;
    private readonly Preamble preamble = new(setup);

    /// <summary>Whether text gives every row of a large market instead of a summary.</summary>
    public bool ShowsEveryRow { get; init; }

    /// <summary>Whether text gives the lottery tree, or the start of a large one.</summary>
    /// <remarks>Setting it works out the start of the tree, so set <see cref="Cancellation"/> first.</remarks>
    public bool ShowsTree
    {
        get => tree is not null;
        init => tree = value ? new TreeView(setup, Cancellation) : null;
    }

    /// <summary>
    /// The indexes of the only buyers to show, whom text then gives item by item. With none, all are shown.
    /// </summary>
    public IReadOnlyList<int> ChosenBuyers { get; init; } = [];

    /// <summary>The table that CSV gives.</summary>
    public ExpectationTable Table { get; init; }

    /// <summary>Stops the auctions behind the tree.</summary>
    public CancellationToken Cancellation { get; init; }

    private IEnumerable<int> Buyers => ChosenBuyers.Count > 0 ? ChosenBuyers : Enumerable.Range(0, market.Buyers.Count);

    private IEnumerable<int> Items => Enumerable.Range(0, market.Items.Count);

    private IEnumerable<CohortExpectation> Groups =>
        expectation.Cohorts.Where(row =>
            !row.Cohort.IsOfTrait && row.Cohort.Kind == (market.Groups is null ? Cohort.Everyone : Cohort.Group));

    private IEnumerable<CohortExpectation> Traits => ExpectationText.ByTraits(setup, expectation);

    private (string Name, IReadOnlyList<string?> Values)[] TraitColumns => field ??=
        [.. setup.Scenario.Breakdown.Traits.Select(trait => (trait, market.FindTrait(trait)!))];

    private bool UsesSeed => expectation.Runs is not null || preamble.DependsOnSeed;

    private protected override void WriteTo(TextPage page)
    {
        new ExpectationText(page, setup, expectation) { ShowsEveryRow = ShowsEveryRow }.Write(
            ChosenBuyers, listedOrderCanMatter);
        tree?.WriteTo(page);
    }

    private protected override void WriteTo(JsonOutput json)
    {
        json.Field("order", setup.Settings.Order.Keyword());
        json.Field("exact", expectation.Runs is null);
        if (expectation.Runs is { } runs)
        {
            json.Field("runs", runs);
        }

        if (UsesSeed)
        {
            json.Seed(setup.Settings.Seed);
        }

        preamble.Labels.WriteTo(json);
        if (listedOrderCanMatter)
        {
            json.Field("listedOrderCanMatter", true);
        }

        if (expectation.UnseenChance.Interval is var (_, high))
        {
            json.Field("unlistedChanceAtMost", value => value.WriteNumberValue(high));
        }

        json.Rows("buyers", Buyers, (row, buyer) =>
        {
            row.WriteString("buyer", market.Buyers[buyer]);
            Money(expectation.Profits[buyer]).WriteTo(row, "profit");
            WriteChances(row, [.. expectation.ChancesOf(buyer)]);
            if (!setup.Profile.AllSincere)
            {
                row.WriteString("strategy", setup.Profile.NameOf(buyer));
            }

            if (market.Groups is { } groups)
            {
                row.WriteString("group", groups[buyer]);
            }

            Served(buyer).WriteTo(row, "served");
        });
        json.Rows("items", Items, (row, item) =>
        {
            row.WriteString("item", market.Items[item].Name);
            Money(expectation.Prices[item]).WriteTo(row, "price");
        });
        if (market.Groups is not null)
        {
            json.Rows("groups", Groups, (row, group) =>
            {
                row.WriteString("group", group.Cohort.Name);
                row.WriteNumber("buyers", group.Cohort.Members.Length);
                Money(group.Profit).WriteTo(row, "profit");
                Figure.Chance(group.Served).WriteTo(row, "served");
                WriteChances(row, group.Chances);
            });
        }

        if (Traits.Any())
        {
            json.Rows("traits", Traits, (row, set) =>
            {
                row.WriteString("trait", set.Cohort.Kind);
                row.WriteString("value", set.Cohort.Name);
                row.WriteNumber("buyers", set.Cohort.Members.Length);
                Money(set.Profit).WriteTo(row, "profit");
                Figure.Chance(set.Served).WriteTo(row, "served");
                WriteChances(row, set.Chances);
            });
        }
    }

    private protected override void WriteTo(CsvOutput csv) => WriteTable(csv, Table);

    private protected override IEnumerable<Sheet> Sheets() => SheetsOf(Table, WriteTable)
        .Where(sheet => sheet.Name != ExpectationTable.Traits.Keyword()
            || Traits.Any() || Table == ExpectationTable.Traits);

    private void WriteTable(CsvOutput csv, ExpectationTable table)
    {
        (Cell[] Header, IEnumerable<Cell[]> Rows) chosen = table switch
        {
            ExpectationTable.Items => (
                ["item", .. Figure.Headings("price")],
                Items.Select(item => Row([market.Items[item].Name], Money(expectation.Prices[item])))),
            ExpectationTable.Chances => (
                ["buyer", "item", .. Figure.Headings("chance")],
                Buyers.SelectMany(buyer => expectation.ChancesOf(buyer).Select(entry =>
                    Row([market.Buyers[buyer], market.NameOf(entry.Item)], Figure.Chance(entry.Chance))))),
            ExpectationTable.Groups => (
                ["group", "buyers", .. Figure.Headings("profit"), .. Figure.Headings("served")],
                Groups.Select(group => Row(
                    [group.Cohort.Name, group.Cohort.Members.Length], Money(group.Profit),
                        Figure.Chance(group.Served)))),
            ExpectationTable.Traits => (
                ["trait", "value", "buyers", .. Figure.Headings("profit"), .. Figure.Headings("served")],
                Traits.Select(set => Row(
                    [set.Cohort.Kind, set.Cohort.Name, set.Cohort.Members.Length],
                    Money(set.Profit),
                    Figure.Chance(set.Served)))),
            _ => (
                [
                    "buyer", "strategy", .. Figure.Headings("profit"), "group", .. Figure.Headings("served"),
                    .. TraitColumns.Select(trait => trait.Name),
                ],
                Buyers.Select(buyer => (Cell[])[
                    market.Buyers[buyer], setup.Profile.NameOf(buyer), .. Money(expectation.Profits[buyer]).Cells,
                    market.Groups?[buyer], .. Served(buyer).Cells, .. TraitColumns.Select(trait => trait.Values[buyer]),
                ])),
        };
        int? labelsAt = table == ExpectationTable.Buyers ? ReleasedBuyerColumns : null;
        preamble.Labels.WriteTable(csv, chosen.Header, chosen.Rows, UsesSeed, labelsAt);

        static Cell[] Row(Cell[] names, params Figure[] figures) =>
            [.. names, .. figures.SelectMany(figure => figure.Cells)];
    }

    private void WriteChances(Utf8JsonWriter row, IReadOnlyList<(int Item, Estimate Chance)> chances)
    {
        Write("chances", (item, chance) => row.WriteNumber(item, chance.Mean));
        if (expectation.Runs is null)
        {
            Write("chancesExact", (item, chance) => row.WriteString(item, chance.Exact));
        }
        else
        {
            Write("chanceIntervals", (item, chance) => chance.WriteInterval(row, item));
        }

        void Write(string name, Action<string, Figure> writeOne)
        {
            row.WriteStartObject(name);
            foreach (var (item, chance) in chances)
            {
                writeOne(market.Items[item].Name, Figure.Chance(chance));
            }

            row.WriteEndObject();
        }
    }

    private Figure Served(int buyer) => Figure.Chance(ExpectationText.ChanceOfAnItem(expectation, buyer));

    private Figure Money(Estimate amount) => new(amount, market.Tick);
}
