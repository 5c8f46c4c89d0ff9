using Mapr.Core;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Files.Output;
using Mapr.Reports.Charts;
using Mapr.Reports.Layout;
using Mapr.Reports.Markup;

namespace Mapr.Reports.Auctions;

/// <summary>The values of a small market, and its rounds to step through one at a time.</summary>
internal sealed class RoundStepper(Outcome outcome)
{
    public const string QueueNote =
        "The seller seats buyers one by one, and whoever finds an item already full of buyers "
        + "whom it serves first is rationed without a round of her own.";

    private const int MostRows = LoggedMessage.LargestMarket;

    // These keep the page small. Later rounds go without the table of what is left, and without a diagram.
    private const int MostCells = 12_000;
    private const int MostMessages = 1_000;

    private readonly Market market = outcome.Market;
    private readonly ILookup<int, LoggedMessage>? messages = outcome.Log?.Messages?.ToLookup(message => message.Round);
    private int cellsShown;
    private int messagesShown;

    private int[] Buyers => [.. Enumerable.Range(0, market.Buyers.Count)];

    /// <summary>Empty for a large market. Under a mechanism that has no rounds it gives only the values.</summary>
    public Html Section()
    {
        if (market.Buyers.Count > MostRows || market.Items.Count > MostRows)
        {
            return Html.Empty;
        }

        return Html.Of($"{Values()}{(outcome.Settings.Mechanism.HasRounds ? Rounds() : AllMessages())}");
    }

    private Html Values()
    {
        int[] liars = Array.FindAll(Buyers, buyer =>
            !outcome.Profile.ActedValuesOf(buyer).Entries.SequenceEqual(market.ValuesOf(buyer).Entries));
        Html Table(string title, int[] buyers, Func<int, Valuation> valuesOf) => buyers is [] ? Html.Empty : Html.Of(
            $"<div><h3>{title}</h3>{ByItem(buyers, (buyer, item) => Show(valuesOf(buyer)[item]))}</div>");
        return Blocks.Section(
            "The buyers' values",
            "What each item is worth to each buyer. A blank is an item that she would never take.",
            Blocks.Grid(
                Table("True values", Buyers, market.ValuesOf),
                Table("Values acted on, where they differ", liars, outcome.Profile.ActedValuesOf)));
    }

    private Html AllMessages() => outcome.Log?.Messages is [_, ..] all
        ? Blocks.Section("The messages", "What the actors said to each other.", SequenceDiagram.Draw(market, all))
        : Html.Empty;

    private Html Rounds()
    {
        string steps = outcome.TookLongSteps ? "Each is a long step, which skips those where no answer changes. " : "";
        var shown = TraceExcerpt.Of(outcome, Buyers);
        string queue = outcome.Queue is null ? "" : $"{QueueNote} ";
        string diagrams = messages is null
            ? " The direct engine sends no messages; --engine actors adds a diagram of them."
            : "";
        var controls = Html.Of($"""
            <nav hidden><button>Previous</button><input type="range" aria-label="Round"><button>Next</button></nav>
            """);
        return Blocks.Section(
            "The rounds",
            $"{steps}{queue}∅ stands for taking nothing. {TraceExcerpt.Note(outcome, shown)}".TrimEnd() + diagrams,
            [controls, .. shown.Select(Round)]);
    }

    private Html Round(Trace round)
    {
        var prices = Blocks.Table(
            market.Items.Index(),
            new("Item", entry => entry.Item.Name),
            new("Price", entry => market.Tick.Show(round.Prices[entry.Index]), true),
            new("Can rise", entry => round.Prices[entry.Index] == outcome.Settings.Mechanism.Offer(entry.Item).Cap
                ? "no" : "yes"),
            new("Over-demanded", entry => round.OverDemanded.Contains(entry.Index) ? "yes" : ""));
        var demands = Blocks.Table(
            Buyers,
            new("Buyer", buyer => market.Buyers[buyer]),
            new("Demand", buyer => round.Demands[buyer] is { } demand ? market.SetOf(demand) : "has won a lottery"),
            new("Rationed on", buyer => round.Rationed[buyer] is [] ? "" : market.SetOf(round.Rationed[buyer])));
        string heading = $"Round {round.Round}";
        var tables = Blocks.Grid(prices, demands, Surpluses(round));
        return Html.Of(
            $"<div class=\"round\"><h3>{heading}</h3><p>{Action(round)}</p>{tables}{Messages(round.Round)}</div>\n");
    }

    private Html Surpluses(Trace round)
    {
        string Cell(int buyer, int item) =>
            round.Demands[buyer] is null || market.Items[item].Units == 0 ? ""
            : round.Rationed[buyer].Contains(item) ? "rationed"
            : Show(market.ValuesOf(buyer)[item] - round.Prices[item]);
        return (cellsShown += market.Buyers.Count * market.Items.Count) > MostCells ? Html.Empty : Html.Of(
            $"<div><h3>What each item leaves each buyer: true value less price</h3>{ByItem(Buyers, Cell)}</div>");
    }

    private Html Messages(int round)
    {
        if (messages is null)
        {
            return Html.Empty;
        }

        LoggedMessage[] sent = [.. messages[round]];
        bool wereKept = round <= (outcome.Log!.Messages is [.., var last] ? last.Round : round);
        string note = !wereKept || (messagesShown += sent.Length) > MostMessages
            ? "Only earlier rounds have a diagram. --verbose logs every message."
            : sent is [] ? "None. The buyers' earlier answers still hold, so the seller asks nobody."
            : "";
        string key = sent.Any(message => message.Content.Contains(" behind)", StringComparison.Ordinal))
            ? "A report also lists the buyer's next choices and how far each is behind her best, so that the seller "
                + "can skip questions. With --literal it holds only her demand."
            : "";
        var body = note is "" ? Html.Of($"{Blocks.Paragraph(key)}{SequenceDiagram.Draw(market, sent)}")
            : Blocks.Paragraph(note);
        return Html.Of($"<h3>The actors' messages in this round</h3>{body}");
    }

    private Html ByItem(int[] buyers, Func<int, int, string> cell) => Blocks.Table(
        buyers,
        market.Items.Select((item, index) => new Column<int>(item.Name, buyer => cell(buyer, index), true))
            .Prepend(new("Buyer", buyer => market.Buyers[buyer])));

    private string Show(long? ticks) => ticks is { } amount ? market.Tick.Show(amount) : "";

    private string Action(Trace round) => round switch
    {
        { Lottery: { } drawn } => $"{market.SetOf(round.OverDemanded)} is over-demanded and "
            + $"{market.NameOf(drawn.Item)} is at its cap, so lots are drawn among "
            + InWords.Count(drawn.Entrants, "buyer")
            + (round.KeptFor is { } group ? $" of group {group}, for whom the unit is kept" : "")
            + $". Buyer {market.Buyers[drawn.Winner]} wins.",
        { TurnedAway: var (buyer, item) } => $"{market.SetOf(round.OverDemanded)} is over-demanded and the price of "
            + $"{market.NameOf(item)} cannot rise, so it turns away the one it serves last: buyer "
            + $"{market.Buyers[buyer]}, {InWords.Ordinal(outcome.PlaceOf(buyer)!.Value)} in the queue.",
        { OverDemanded: [] } => "No set is over-demanded, so the items are allocated at these prices.",
        _ => $"{market.SetOf(round.OverDemanded)} is over-demanded, so its prices rise.",
    };
}
