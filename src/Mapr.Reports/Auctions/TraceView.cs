using System.Text.Json;
using Mapr.Core.Auction;
using Mapr.Files.Output;
using Mapr.Files.Results;
using Mapr.Reports.Layout;

namespace Mapr.Reports.Auctions;

/// <summary>
/// The part of a trace that fits: every buyer and price of a small market, and only what changes in a large one.
/// </summary>
internal sealed class TraceView(Outcome outcome, AuctionReport report)
{
    private const int MostColumns = 12;

    public IReadOnlyList<int> Buyers { get; } = outcome.Market.Buyers.Count <= MostColumns
        ? [.. Enumerable.Range(0, outcome.Market.Buyers.Count)]
        : report.Explained is { } buyer ? [buyer] : [];

    public bool ShowsEveryItem => outcome.Market.Items.Count <= MostColumns;

    public IEnumerable<Trace> Rounds => Trace.Of(outcome, Buyers);

    public void WriteTo(TextPage page)
    {
        var market = outcome.Market;
        var prices = ShowsEveryItem
            ? market.Items.Select(
                (item, index) =>
                    new Column<Trace>($"p({item.Name})", round => market.Tick.Show(round.Prices[index]), true))
            :
            [
                new Column<Trace>("Its prices", round =>
                    InWords.Some(round.OverDemanded.Select(item => market.Tick.Show(round.Prices[item])))),
            ];
        var demands = Buyers.Select(
            (buyer, index) =>
                new Column<Trace>($"D({market.Buyers[buyer]})", round =>
                    round.Demands[index] is { } demand ? market.SetOf(demand) : ""));
        var overDemanded = new Column<Trace>("Over-demanded", round =>
            round.OverDemanded is [] ? "" : market.SetOf(round.OverDemanded));
        Column<Trace>?[] columns =
        [
            new("t", round => $"{round.Round}", true),
            .. ShowsEveryItem ? prices.Append(overDemanded) : prices.Prepend(overDemanded),
            .. demands,
            Buyers.Count == 0 ? null : new("Rationed", Rationing),
            outcome.Queue is null ? new("Lottery", Draw) : new("Turned away", Refusal),
        ];
        List<Trace> shown = report.ShowsEveryRow ? [.. Rounds] : TraceExcerpt.Of(outcome, Buyers);

        page.Heading(outcome.TookLongSteps ? "Rounds, in long steps" : "Rounds");
        page.Table(
            shown.SelectMany<Trace, Trace?>((round, index) =>
                index > 0 && shown[index - 1].Round < round.Round - 1 ? [null, round] : [round]),
            columns.OfType<Column<Trace>>().Select((column, index) => new Column<Trace?>(
                column.Heading,
                round => round is not null ? column.Text(round) : index == 0 ? "…" : "",
                column.IsNumber)));
        page.Hint(Buyers.Count > 0
            ? $"{(ShowsEveryItem ? "p is a price and D" : "D is")} a buyer's demand; ∅ stands for taking nothing."
            : "With this many buyers no demands are shown; --explain BUYER follows one of them.");
        if (outcome.Queue is not null)
        {
            page.Hint(RoundStepper.QueueNote);
        }

        if (TraceExcerpt.Note(outcome, shown) is not "" and var note)
        {
            page.Hint($"{note} --all shows them all.");
        }

        page.Line();
    }

    public void WriteTo(JsonOutput json) => json.Rows("trace", Rounds, WriteRound);

    private void WriteRound(Utf8JsonWriter row, Trace round)
    {
        var market = outcome.Market;
        row.WriteNumber("round", round.Round);
        row.WriteStartObject("prices");
        foreach (int item in ShowsEveryItem ? Enumerable.Range(0, market.Items.Count) : round.OverDemanded)
        {
            JsonOutput.Amount(row, market.Items[item].Name, market.Tick, round.Prices[item]);
        }

        row.WriteEndObject();
        JsonOutput.Texts(row, "overDemanded", round.OverDemanded.Select(market.NameOf));
        ByBuyer("demands", round.Demands);
        ByBuyer("rationed", round.Rationed);
        if (round.Lottery is { } lottery)
        {
            row.WriteStartObject("lottery");
            OutcomeJson.WriteLottery(row, market, lottery);
            row.WriteEndObject();
        }

        if (round.TurnedAway is var (refused, from))
        {
            row.WriteStartObject("turnedAway");
            row.WriteString("buyer", market.Buyers[refused]);
            row.WriteString("item", market.NameOf(from));
            row.WriteEndObject();
        }

        void ByBuyer(string name, int[]?[] sets)
        {
            row.WriteStartObject(name);
            foreach (var (buyer, set) in Buyers.Zip(sets).Where(entry => entry.Second is { Length: > 0 }))
            {
                JsonOutput.Texts(row, market.Buyers[buyer], set!.Select(market.NameOf));
            }

            row.WriteEndObject();
        }
    }

    private string Rationing(Trace round) => string.Join(' ', Buyers.Zip(round.Rationed)
        .Where(entry => entry.Second.Length > 0)
        .Select(entry => $"{outcome.Market.Buyers[entry.First]}:"
            + (ShowsEveryItem ? outcome.Market.SetOf(entry.Second)
                : $" {InWords.Count(entry.Second.Length, "item")}")));

    private string Draw(Trace round) => round.Lottery is not var (item, _, winner) ? ""
        : $"{outcome.Market.NameOf(item)} to {outcome.Market.Buyers[winner]} "
            + $"({outcome.Market.Rules.ChancesOf(winner):N0} in {round.Chances:N0}"
            + (round.KeptFor is { } group ? $", kept for {group})" : ")");

    private string Refusal(Trace round) => round.TurnedAway is not var (buyer, item) ? ""
        : $"{outcome.Market.Buyers[buyer]} ({InWords.Ordinal(outcome.PlaceOf(buyer)!.Value)}) from "
            + $"{outcome.Market.NameOf(item)}";
}
