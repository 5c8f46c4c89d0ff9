using Mapr.Core;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Files.Output;
using Mapr.Reports.Markup;

namespace Mapr.Reports.Auctions;

/// <summary>The rounds of a small market, to step through one at a time.</summary>
internal sealed class RoundStepper(Outcome outcome)
{
    private const int MostRows = 20;
    private const int MostRounds = 200;

    private readonly Market market = outcome.Market;

    private int[] Buyers => [.. Enumerable.Range(0, market.Buyers.Count)];

    /// <summary>Empty for a large market.</summary>
    public Html Section()
    {
        if (market.Buyers.Count > MostRows || market.Items.Count > MostRows)
        {
            return Html.Empty;
        }

        string steps = outcome.TookLongSteps ? "Each is a long step, which skips those where no answer changes. " : "";
        string cut = outcome.Rounds > MostRounds ? $" These are the first {MostRounds} of {outcome.Rounds:N0}." : "";
        var controls = Html.Of($"""
            <nav hidden><button>Previous</button><input type="range" aria-label="Round"><button>Next</button></nav>
            """);
        var rounds = Trace.Of(outcome, Buyers).Take(MostRounds).Select(Round);
        return Blocks.Section("The rounds", $"{steps}∅ stands for taking nothing.{cut}", [controls, .. rounds]);
    }

    private Html Round(Trace round)
    {
        var prices = Blocks.Table(
            market.Items.Index(),
            new("Item", entry => entry.Item.Name),
            new("Price", entry => market.Tick.Show(round.Prices[entry.Index]), true),
            new("At its cap", entry => round.Prices[entry.Index] == entry.Item.Cap ? "yes" : ""),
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
            + $"{InWords.Count(drawn.Entrants, "buyer")}. Buyer {market.Buyers[drawn.Winner]} wins.",
        { OverDemanded: [] } => "No set is over-demanded, so the items are allocated at these prices.",
        _ => $"{market.SetOf(round.OverDemanded)} is over-demanded, so its prices rise.",
    };
}
