using System.Text.Json.Nodes;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Files.Output;

namespace Mapr.Files.Results;

/// <summary>
/// What a reader of JSON or CSV must know before the figures mean anything. MAPR on money, with its lotteries in listed
/// order, needs no label, and so keeps the layout that it was released with.
/// </summary>
/// <param name="market">The market.</param>
/// <param name="settings">How its auction ran.</param>
/// <param name="keys">The scenario's keys that change the outcome, as they were written.</param>
internal sealed class ResultLabels(Market market, AuctionSettings settings, JsonObject keys)
{
    private const string RankPoints = "rank points";

    private bool IsShuffled => settings.LotteryOrder == LotteryOrder.Random && settings.Mechanism.CallsLotteries;

    public void WriteTo(JsonOutput json)
    {
        if (!settings.Mechanism.IsDefault || keys.ContainsKey("mechanism"))
        {
            json.Field("mechanism", settings.Mechanism.Name);
        }

        if (IsShuffled)
        {
            json.Field("lotteryOrder", settings.LotteryOrder.Keyword());
        }

        if (market.IsFromRankings)
        {
            json.Field("amounts", RankPoints);
        }

        if (market.Origin is { } origin)
        {
            json.Object("population", population =>
            {
                population.WriteString("builtFrom", origin.IsFromCounts ? "counts" : "rankings");
                population.WriteString("basis", string.Join(' ', OriginWording.Of(origin)));
                population.WriteStartObject("assumed");
                foreach (var (key, value, _) in origin.InForce)
                {
                    population.WriteNumber(key, value);
                }

                population.WriteEndObject();
            });
        }

        if (market.Rules.Reserves is not [])
        {
            json.Rows("reserves", ReserveTotals.ByGroup(market), (row, total) =>
            {
                row.WriteString("group", total.Group);
                row.WriteNumber("units", total.Kept);
                row.WriteNumber("share", (double)total.Kept / Math.Max(1, RuleWording.UnitsIn(market)));
            });
        }

        if (keys.Count > 0)
        {
            json.Field("settings", value => keys.WriteTo(value));
        }
    }

    /// <summary>
    /// Writes a table with a column for each label, since CSV has no other place for one. The labels come last, unless
    /// they are given a place, which keeps them where they were before a table gained columns.
    /// </summary>
    public void WriteTable(
        CsvOutput csv,
        CsvOutput.Cell[] header,
        IEnumerable<CsvOutput.Cell[]> rows,
        bool withSeed = false,
        int? place = null)
    {
        (string Heading, string? Text)[] labels =
        [
            ("mechanism", settings.Mechanism.IsDefault ? null : settings.Mechanism.Name),
            ("lottery_order", IsShuffled ? settings.LotteryOrder.Keyword() : null),
            ("amounts", market.IsFromRankings ? RankPoints : null),
            ("seed", withSeed ? $"{settings.Seed}" : null),
            ("assumed", OriginWording.Label(market.Origin)),
        ];
        labels = Array.FindAll(labels, label => label.Text is not null);
        var cells = Array.ConvertAll(labels, label => (CsvOutput.Cell)label.Text);
        int at = place ?? header.Length;
        csv.Row([.. header[..at], .. labels.Select(label => (CsvOutput.Cell)label.Heading), .. header[at..]]);
        foreach (var row in rows)
        {
            csv.Row(cells is [] ? row : (CsvOutput.Cell[])[.. row.AsSpan(0, at), .. cells, .. row.AsSpan(at)]);
        }
    }
}
