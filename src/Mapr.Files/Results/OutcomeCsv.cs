using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Files.Output;
using Cell = Mapr.Files.Output.CsvOutput.Cell;

namespace Mapr.Files.Results;

/// <summary>The tables of `run`.</summary>
internal sealed class OutcomeCsv(Outcome outcome, ResultLabels labels)
{
    private readonly Market market = outcome.Market;

    public void Write(CsvOutput csv, OutcomeTable table)
    {
        switch (table)
        {
            case OutcomeTable.Items:
                labels.WriteTable(csv, ["item", "floor", "cap", "units", "price", "sold"],
                    market.Items.Select(ItemRow));
                break;
            case OutcomeTable.Lotteries:
                labels.WriteTable(csv, ["draw", "item", "entrants", "winner"], outcome.Lotteries.Select(DrawRow));
                break;
            default:
                Cell[] header = ["buyer", "item", "price", "profit", "rationed", "strategy", "group"];
                labels.WriteTable(
                    csv, outcome.Queue is null ? header : [.. header, "place"], outcome.Allocation.Select(BuyerRow));
                break;
        }
    }

    private Cell[] ItemRow(Item item, int index) =>
        [item.Name, Amount(item.Floor), Amount(item.Cap), item.Units, Amount(outcome.Prices[index]),
            outcome.Sold[index]];

    private Cell[] DrawRow(Lottery lottery, int index) =>
        [index + 1, market.NameOf(lottery.Item), lottery.Entrants, market.Buyers[lottery.Winner]];

    private Cell[] BuyerRow(int item, int buyer)
    {
        Cell[] row =
        [
            market.Buyers[buyer],
            market.NameOf(item),
            Amount(item == Item.Nothing ? null : outcome.Prices[item]),
            Amount(outcome.ProfitOf(buyer)),
            string.Join('|', outcome.RationedOf(buyer).Select(market.NameOf)),
            outcome.Profile.NameOf(buyer),
            market.Groups?[buyer],
        ];
        return outcome.PlaceOf(buyer) is { } place ? [.. row, place] : row;
    }

    private Cell Amount(long? ticks) => Cell.Number(ticks is { } amount ? market.Tick.Format(amount) : null);
}
