using System.Text.Json;
using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Experiments.Auctions;
using Mapr.Files.Output;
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
    private readonly AuctionSettings settings = setup.Settings;
    private readonly Manipulation[] ranked =
    [
        .. searches.OrderByDescending(found => (found.Gain.Price.Mean, found.Gain.Profit.Mean)),
    ];

    private string? Raised => ranked.FirstOrDefault()?.Goal.Raise is { } item ? market.Items[item].Name : null;

    private protected override void WriteTo(TextPage page)
    {
        string who = isRanking
            ? "each buyer alone"
            : (ranked[0].Goal.Members.Count > 1 ? "buyers " : "buyer ") + Names(ranked[0]);
        string aim = Raised is null ? "" : $" to raise {Raised}";
        page.Heading($"Best strategy for {who}{aim}, {settings.Order.Keyword()} order");
        page.Line();
        if (isRanking)
        {
            page.Table(
                ranked,
                new("Buyer", Names),
                Raised is null ? null : new("Price rise", found => Show(found.Gain.Price), true),
                new("Sincere profit", found => Show(found.Sincere.Profit), true),
                new("Best profit", found => Show(found.Best.Profit), true),
                new("Gain", found => Show(found.Gain.Profit), true),
                new("Acts as if", found => InWords.Some(Lies(found, 0).DefaultIfEmpty("the truth"))),
                new("Status", found => found.ProvedOptimal ? "proved optimal" : "lower bound"));
            return;
        }

        var only = ranked[0];
        page.Table<(string Name, Payoff Payoff)>(
            [("Sincere", only.Sincere), ("Best", only.Best), ("Gain", only.Gain)],
            new("", row => row.Name),
            Raised is null ? null : new($"Expected price of {Raised}", row => Show(row.Payoff.Price), true),
            new("Expected profit", row => Show(row.Payoff.Profit), true));
        foreach (var (member, buyer) in only.Goal.Members.Index())
        {
            page.Line(
                Lies(only, member).Any()
                    ? $"Buyer {market.Buyers[buyer]} acts as if {string.Join(", ", Lies(only, member))}; her other "
                        + "values stay true."
                    : $"Buyer {market.Buyers[buyer]} tells the truth.");
        }

        if (Raised is not null)
        {
            page.Line(
                Cost(only).Mean.IsPositive
                    ? $"It costs {Show(Cost(only))} in expected profit."
                    : "It costs nothing in expected profit.");
        }

        page.Line(
            only.ProvedOptimal
                ? "Proved optimal: no other values do better "
                    + $"({InWords.Count(only.Tried, "strategy", "strategies")} evaluated)."
                : $"A lower bound: the best of {InWords.Count(only.Tried, "strategy", "strategies")} tried. A larger "
                    + "--budget may find more.");
        if (only.Runs is { } runs)
        {
            page.Line($"The figures are from {InWords.Count(runs, "auction")} on fresh seeds, with 95% intervals.");
        }
    }

    private protected override void WriteTo(JsonOutput json)
    {
        json.Field("order", settings.Order.Keyword());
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
        csv.Row(["buyer", "proved_optimal", .. figures.SelectMany(Figure.Headings), "acts_as_if"]);
        foreach (var found in ranked)
        {
            Estimate[] estimates =
            [
                found.Sincere.Profit,
                found.Best.Profit,
                found.Gain.Profit,
                found.Sincere.Price,
                found.Best.Price,
            ];
            csv.Row([
                Names(found),
                found.ProvedOptimal ? "true" : "false",
                .. estimates.Take(figures.Length).SelectMany(estimate => new Figure(estimate, market.Tick).Cells),
                string.Join(" | ", found.Values.Select((_, member) => string.Join("; ", Lies(found, member)))),
            ]);
        }
    }

    private static Estimate Cost(Manipulation found) =>
        new(-found.Gain.Profit.Mean, found.Gain.Profit.Interval is var (low, high) ? (0 - high, 0 - low) : null);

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
            yield return ("cost", json => json.WriteNumberValue(new Figure(Cost(found), market.Tick).Mean));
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

    private IEnumerable<string> Lies(Manipulation found, int member)
    {
        var (truth, acted) = (market.ValuesOf(found.Goal.Members[member]), found.Values[member]);
        return Enumerable.Range(0, market.Items.Count).Where(item => acted[item] != truth[item])
            .Select(item => $"{market.Items[item].Name} = {Show(acted[item])} (truly {Show(truth[item])})");
    }

    private string Names(Manipulation found) =>
        string.Join(", ", found.Goal.Members.Select(buyer => market.Buyers[buyer]));

    private string Show(Estimate estimate) => new Figure(estimate, market.Tick).ToString();

    private string Show(long? value) => value is { } ticks ? market.Tick.Show(ticks) : "blank";
}
