using System.Text.Json;
using Mapr.Core.Analysis;
using Mapr.Core.Markets;
using Mapr.Core.Measures;
using Mapr.Experiments.Auctions;
using Mapr.Files.Output;
using Mapr.Reports.Analysis;
using Mapr.Reports.Layout;
using Cell = Mapr.Files.Output.CsvOutput.Cell;

namespace Mapr.Reports;

/// <summary>
/// About how many buyers of a large market could gain by lying, labelled in every format as an estimate.
/// </summary>
/// <param name="setup">The auction that it is of.</param>
/// <param name="estimate">What was worked out.</param>
public sealed class GainEstimateReport(AuctionSetup setup, GainEstimate estimate) : ResultReport
{
    private readonly Market market = setup.Profile.Market;
    private readonly Preamble preamble = new(setup);
    private readonly BuyerGain[] ranked = [.. estimate.Buyers.OrderByDescending(buyer => buyer.Gain?.Mean)
        .ThenBy(buyer => buyer.Buyer)];

    private protected override void WriteTo(TextPage page) => new GainEstimateText(page, setup, estimate).Write(ranked);

    private protected override void WriteTo(JsonOutput json)
    {
        json.Field("order", setup.Settings.Order.Keyword());
        json.Field("estimate", true);
        json.Seed(setup.Settings.Seed);
        preamble.Labels.WriteTo(json);
        json.Object("summary", summary =>
        {
            summary.WriteNumber("buyers", market.Buyers.Count);
            summary.WriteNumber("examined", ranked.Length);
            summary.WriteNumber("couldGain", estimate.CouldGain);
            summary.WriteNumber("meanGain", Money(estimate.MeanGain) ?? 0);
            summary.WriteNumber("runs", estimate.Auctions);
        });
        if (estimate.Check is var (liars, gain))
        {
            json.Object("trial", trial =>
            {
                trial.WriteNumber("pairs", gain.Count);
                trial.WriteNumber("liarsAtOnce", liars);
                WriteMean(trial, "meanGain", gain);
                trial.WriteBoolean("contradictsEstimate", estimate.IsContradicted);
            });
        }

        json.Rows("buyers", ranked, WriteBuyer);
    }

    private protected override void WriteTo(CsvOutput csv) => preamble.Labels.WriteTable(
        csv,
        [
            "buyer", "proved_optimal", .. Figure.Headings("sincere_profit"), .. Figure.Headings("best_profit"),
            .. Figure.Headings("gain"), "acts_as_if", "estimate",
        ],
        ranked.Select(found => (Cell[])
        [
            market.Buyers[found.Buyer], "false",
            Money(found.Sincere), "", "", "",
            Money(found.Sincere + (found.Gain?.Mean ?? 0)), "", "", "",
            Money(found.Gain?.Mean ?? 0), "", Money(found.Gain?.Low), Money(found.Gain?.High),
            found.Lie is { } lie ? string.Join("; ", Lies.Of(market, found.Buyer, lie)) : "", "true",
        ]),
        withSeed: true);

    private void WriteBuyer(Utf8JsonWriter row, BuyerGain found)
    {
        row.WriteString("buyer", market.Buyers[found.Buyer]);
        row.WriteBoolean("provedOptimal", false);
        row.WriteBoolean("exact", false);
        row.WriteBoolean("estimate", true);
        row.WriteStartObject("sincere");
        WriteProfit(found.Sincere);
        row.WriteEndObject();
        row.WriteStartObject("best");
        WriteProfit(found.Sincere + (found.Gain?.Mean ?? 0));

        // Blanks are left out, or a large market's file would be little else.
        row.WriteStartObject("values");
        foreach (var (item, value) in (found.Lie ?? market.ValuesOf(found.Buyer)).Entries)
        {
            JsonOutput.Amount(row, market.Items[item].Name, market.Tick, value);
        }

        row.WriteEndObject();
        row.WriteEndObject();
        row.WriteStartObject("gain");
        WriteMean(row, "profit", found.Gain ?? default);
        row.WriteEndObject();

        void WriteProfit(double? ticks)
        {
            if (Money(ticks) is { } profit)
            {
                row.WriteNumber("profit", profit);
            }
        }
    }

    private void WriteMean(Utf8JsonWriter json, string name, SampleMean ticks)
    {
        json.WriteNumber(name, Money(ticks.Mean)!.Value);
        if ((Money(ticks.Low), Money(ticks.High)) is ({ } low, { } high))
        {
            json.WriteStartArray(name + "Interval");
            json.WriteNumberValue(low);
            json.WriteNumberValue(high);
            json.WriteEndArray();
        }
    }

    private double? Money(double? ticks) => ticks * (double)market.Tick.Size;
}
