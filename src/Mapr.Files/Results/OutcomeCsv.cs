using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Files.Output;

namespace Mapr.Files.Results;

internal static class OutcomeCsv
{
    public static void Write(CsvOutput csv, Outcome outcome, OutcomeTable table)
    {
        var market = outcome.Market;
        switch (table)
        {
            case OutcomeTable.Items:
                csv.Row("item", "floor", "cap", "units", "price", "sold");
                foreach (var (index, item) in market.Items.Index())
                {
                    csv.Row(
                        item.Name,
                        Amount(item.Floor),
                        Amount(item.Cap),
                        item.Units,
                        Amount(outcome.Prices[index]),
                        outcome.Sold[index]);
                }

                break;
            case OutcomeTable.Lotteries:
                csv.Row("draw", "item", "entrants", "winner");
                foreach (var (index, lottery) in outcome.Lotteries.Index())
                {
                    csv.Row(index + 1, market.NameOf(lottery.Item), lottery.Entrants, market.Buyers[lottery.Winner]);
                }

                break;
            default:
                csv.Row("buyer", "item", "price", "profit", "rationed", "strategy", "group");
                foreach (var (buyer, item) in outcome.Allocation.Index())
                {
                    csv.Row(
                        market.Buyers[buyer],
                        market.NameOf(item),
                        Amount(item == Item.Nothing ? null : outcome.Prices[item]),
                        Amount(outcome.ProfitOf(buyer)),
                        string.Join('|', outcome.RationedOf(buyer).Select(market.NameOf)),
                        outcome.Profile.NameOf(buyer),
                        market.Groups?[buyer]);
                }

                break;
        }

        CsvOutput.Cell Amount(long? ticks) =>
            CsvOutput.Cell.Number(ticks is { } amount ? market.Tick.Format(amount) : null);
    }
}
