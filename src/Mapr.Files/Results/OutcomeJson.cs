using System.Text.Json;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Files.Output;
using static Mapr.Files.Output.JsonOutput;

namespace Mapr.Files.Results;

/// <summary>The result of `run`, which <see cref="SavedResult"/> reads back.</summary>
internal static class OutcomeJson
{
    public static void Write(
        JsonOutput json, Outcome outcome, (bool Acted, bool True) equilibrium, ResultLabels labels, TimeSpan? time)
    {
        var market = outcome.Market;
        json.Field("order", outcome.Settings.Order.Keyword());
        json.Seed(outcome.Settings.Seed);
        json.Field("equilibrium", equilibrium.Acted);
        json.Field("trueEquilibrium", equilibrium.True);
        labels.WriteTo(json);
        json.Object("summary", summary =>
        {
            Amount(summary, "welfare", market.Tick, outcome.Welfare);
            Amount(summary, "revenue", market.Tick, outcome.Revenue);
            summary.WriteNumber("rounds", outcome.Rounds);
            summary.WriteNumber("questions", outcome.Questions);
            if (market.Rules.Reserves is not [])
            {
                summary.WriteNumber("reservedSoldToOthers", outcome.ReservedUnitsSoldToOthers());
            }

            if (time?.TotalSeconds is { } seconds)
            {
                summary.WriteNumber("seconds", Math.Round(seconds, 6));
            }
        });
        json.Rows("items", Enumerable.Range(0, market.Items.Count), (row, item) =>
        {
            row.WriteString("item", market.Items[item].Name);
            Amount(row, "price", market.Tick, outcome.Prices[item]);
            row.WriteNumber("sold", outcome.Sold[item]);
        });
        json.Rows("buyers", market.Buyers.Count, (row, buyer) => WriteBuyer(row, outcome, buyer));
        json.Rows("lotteries", outcome.Lotteries, (row, lottery) => WriteLottery(row, market, lottery));
        json.Rows("inconsistent", outcome.Inconsistencies.OrderBy(found => found.Buyer), (row, found) =>
            WriteInconsistency(row, market, found));
    }

    private static void WriteBuyer(Utf8JsonWriter row, Outcome outcome, int buyer)
    {
        var market = outcome.Market;
        row.WriteString("buyer"u8, market.Buyers[buyer]);
        row.WriteString("item"u8, market.NameOf(outcome.Allocation[buyer]));
        Amount(row, "profit", market.Tick, outcome.ProfitOf(buyer));
        row.WriteStartArray("rationed"u8);
        var rationed = outcome.RationedOf(buyer);
        for (int index = 0; index < rationed.Count; index++)
        {
            row.WriteStringValue(market.NameOf(rationed[index]));
        }

        row.WriteEndArray();
        if (outcome.PlaceOf(buyer) is { } place)
        {
            row.WriteNumber("place"u8, place);
        }

        if (!outcome.Profile.AllSincere)
        {
            row.WriteString("strategy"u8, outcome.Profile.NameOf(buyer));
        }

        if (market.Groups is { } groups)
        {
            row.WriteString("group"u8, groups[buyer]);
        }
    }

    public static void WriteLottery(Utf8JsonWriter row, Market market, Lottery lottery)
    {
        row.WriteString("item", market.NameOf(lottery.Item));
        row.WriteNumber("entrants", lottery.Entrants);
        row.WriteString("winner", market.Buyers[lottery.Winner]);
    }

    private static void WriteInconsistency(Utf8JsonWriter row, Market market, Inconsistency found)
    {
        row.WriteString("buyer", market.Buyers[found.Buyer]);
        row.WriteNumber("round", found.Round);
        row.WriteStartArray("reports");
        foreach (var report in found.Reports)
        {
            row.WriteStartObject();
            row.WriteNumber("round", report.Round);
            Texts(row, "demand", report.Demand.Select(market.NameOf));
            row.WriteEndObject();
        }

        row.WriteEndArray();
    }
}
