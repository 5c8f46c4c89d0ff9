using Mapr.Core;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Files.Output;
using Mapr.Reports.Markup;

namespace Mapr.Reports.Auctions;

/// <summary>The rounds of a small market, to step through one at a time.</summary>
internal sealed class RoundStepper(Outcome outcome)
{
    public const string QueueNote =
        "The seller seats buyers one by one, and whoever finds an item already full of buyers "
        + "whom it serves first is rationed without a round of her own.";

    private const int MostRows = 20;

    private readonly Market market = outcome.Market;

    private int[] Buyers => [.. Enumerable.Range(0, market.Buyers.Count)];

    /// <summary>Empty for a large market, and under a mechanism that has no rounds.</summary>
    public Html Section()
    {
        if (market.Buyers.Count > MostRows || market.Items.Count > MostRows || !outcome.Settings.Mechanism.HasRounds)
        {
            return Html.Empty;
        }

        string steps = outcome.TookLongSteps ? "Each is a long step, which skips those where no answer changes. " : "";
        var shown = TraceExcerpt.Of(outcome, Buyers);
        string queue = outcome.Queue is null ? "" : $"{QueueNote} ";
        var controls = Html.Of($"""
            <nav hidden><button>Previous</button><input type="range" aria-label="Round"><button>Next</button></nav>
            """);
        return Blocks.Section(
            "The rounds",
            $"{steps}{queue}∅ stands for taking nothing. {TraceExcerpt.Note(outcome, shown)}".TrimEnd(),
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
        return Html.Of(
            $"<div class=\"round\"><h3>{heading}</h3><p>{Action(round)}</p>{Blocks.Grid(prices, demands)}</div>\n");
    }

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
