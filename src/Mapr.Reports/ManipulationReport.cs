using System.Text.Json;
using Mapr.Core.Analysis;
using Mapr.Core.Markets;
using Mapr.Experiments.Auctions;
using Mapr.Files.Output;
using Mapr.Reports.Analysis;
using Mapr.Reports.Layout;

namespace Mapr.Reports;

/// <summary>The best strategies that were found.</summary>
/// <param name="setup">The auction that they are for.</param>
/// <param name="searches">One search, or those to rank.</param>
/// <param name="isRanking">Whether they are a search for each buyer alone.</param>
public sealed class ManipulationReport(AuctionSetup setup, IEnumerable<Manipulation> searches, bool isRanking = false)
    : ResultReport
{
    private readonly Market market = setup.Profile.Market;
    private readonly Preamble preamble = new(setup);
    private readonly Manipulation[] ranked =
    [
        .. searches.OrderByDescending(found => (found.Gain.Price.Mean, found.Gain.Profit.Mean)),
    ];

    private string? Raised => ranked.FirstOrDefault()?.Goal.Raise is { } item ? market.Items[item].Name : null;

    private bool UsesSeed => preamble.DependsOnSeed || ranked.Any(found => found.Runs is not null);

    private protected override void WriteTo(TextPage page)
    {
        var text = new ManipulationText(page, setup, ranked);
        if (isRanking)
        {
            text.WriteRanking();
        }
        else
        {
            text.WriteOne();
        }
    }

    private protected override void WriteTo(JsonOutput json)
    {
        json.Field("order", setup.Settings.Order.Keyword());
        if (UsesSeed)
        {
            json.Seed(setup.Settings.Seed);
        }

        preamble.Labels.WriteTo(json);
        if (isRanking)
        {
            json.Rows("buyers", ranked, (row, found) =>
            {
                foreach (var (name, write) in Fields(found))
                {
                    row.WritePropertyName(name);
                    write(row);
                }
            });
            return;
        }

        foreach (var (name, write) in Fields(ranked[0]))
        {
            json.Field(name, write);
        }
    }

    private protected override void WriteTo(CsvOutput csv)
    {
        string[] figures =
        [
            "sincere_profit",
            "best_profit",
            "gain",
            .. Raised is null ? [] : (string[])["sincere_price", "best_price"],
        ];
        preamble.Labels.WriteTable(
            csv,
            ["buyer", "proved_optimal", .. figures.SelectMany(Figure.Headings), "acts_as_if"],
            ranked.Select(Row),
            UsesSeed);

        CsvOutput.Cell[] Row(Manipulation found)
        {
            Estimate[] estimates =
            [
                found.Sincere.Profit, found.Best.Profit, found.Gain.Profit, found.Sincere.Price, found.Best.Price,
            ];
            return
            [
                Names(found),
                found.ProvedOptimal ? "true" : "false",
                .. estimates.Take(figures.Length).SelectMany(estimate => new Figure(estimate, market.Tick).Cells),
                string.Join(" | ", found.Goal.Members.Zip(
                    found.Values, (buyer, values) => string.Join("; ", Lies.Of(market, buyer, values)))),
            ];
        }
    }

    private IEnumerable<(string Name, Action<Utf8JsonWriter> Write)> Fields(Manipulation found)
    {
        var members = found.Goal.Members;
        yield return members.Count == 1
            ? ("buyer", json => json.WriteStringValue(Names(found)))
            : ("coalition", json => JsonOutput.Texts(json, members.Select(buyer => market.Buyers[buyer])));
        yield return ("provedOptimal", json => json.WriteBooleanValue(found.ProvedOptimal));
        yield return ("exact", json => json.WriteBooleanValue(found.Runs is null));
        yield return ("tried", json => json.WriteNumberValue(found.Tried));
        if (found.Runs is { } runs)
        {
            yield return ("runs", json => json.WriteNumberValue(runs));
        }

        yield return ("sincere", json => WritePayoff(json, found.Sincere));
        yield return ("best", json => WritePayoff(json, found.Best, found));
        yield return ("gain", json => WritePayoff(json, found.Gain));
        if (Raised is not null)
        {
            yield return ("raise", json => json.WriteStringValue(Raised));
            yield return ("cost", json => json.WriteNumberValue(0 - new Figure(found.Gain.Profit, market.Tick).Mean));
        }
    }

    private void WritePayoff(Utf8JsonWriter json, Payoff payoff, Manipulation? withValuesOf = null)
    {
        json.WriteStartObject();
        new Figure(payoff.Profit, market.Tick).WriteTo(json, "profit");
        if (Raised is not null)
        {
            new Figure(payoff.Price, market.Tick).WriteTo(json, "price");
        }

        if (withValuesOf is { Values: [var only] })
        {
            WriteValues(json, "values", only);
        }
        else if (withValuesOf is { } coalition)
        {
            json.WriteStartObject("valuesByBuyer");
            foreach (var (buyer, values) in coalition.Goal.Members.Zip(coalition.Values))
            {
                WriteValues(json, market.Buyers[buyer], values);
            }

            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private void WriteValues(Utf8JsonWriter json, string name, Valuation values)
    {
        json.WriteStartObject(name);
        foreach (var (index, item) in market.Items.Index())
        {
            JsonOutput.Amount(json, item.Name, market.Tick, values[index]);
        }

        json.WriteEndObject();
    }

    private string Names(Manipulation found) =>
        string.Join(", ", found.Goal.Members.Select(buyer => market.Buyers[buyer]));
}
