using System.Text.Json.Nodes;
using Mapr.Core.Auction;
using Mapr.Core.Markets;

namespace Mapr.Tests;

/// <summary>
/// A small market with its answers under one order, from a separate literal implementation of the rules.
/// </summary>
internal sealed record KnownCase(Market Market, AuctionSettings Settings, JsonNode Answer)
{
    public static IReadOnlyList<KnownCase> All { get; } = [.. Load()];

    public void AssertMatches(Outcome outcome)
    {
        var buyers = Enumerable.Range(0, Market.Buyers.Count);
        Assert.Equal(Numbers("prices"), outcome.Prices);
        Assert.Equal(Numbers("profits"), buyers.Select(outcome.ProfitOf));
        Assert.Equal(
            Answer["lotteries"]
                .AsArray()
                .Select(drawn => ((string)drawn["item"], (int)drawn["entrants"], (string)drawn["winner"])),
            outcome.Lotteries.Select(drawn =>
                (Market.Items[drawn.Item].Name, drawn.Entrants, Market.Buyers[drawn.Winner])));
        Assert.Equal(
            Answer["rationed"]
                .AsArray()
                .Select(items => string.Join(',', items.AsArray().Select(item => (string)item))),
            buyers.Select(buyer =>
                string.Join(',', outcome.RationedOf(buyer).Select(item => Market.Items[item].Name))));
        Assert.Empty(outcome.Check());
    }

    private static IEnumerable<KnownCase> Load()
    {
        using var lines = new StreamReader(typeof(KnownCase).Assembly.GetManifestResourceStream("cases.jsonl"));
        while (lines.ReadLine() is { } line)
        {
            var json = JsonNode.Parse(line);
            var builder = new MarketBuilder();
            foreach (var (index, name) in json["items"].AsArray().Index())
            {
                builder.AddItem(
                    (string)name,
                    (decimal)json["floor"][index],
                    (decimal?)json["cap"][index],
                    (int)json["units"][index]);
            }

            foreach (var (index, name) in json["buyers"].AsArray().Index())
            {
                builder.AddBuyer((string)name, [.. json["values"][index].AsArray().Select(value => (decimal?)value)]);
            }

            var settings = new AuctionSettings { Seed = (ulong)json["seed"] };
            yield return new KnownCase(builder.Build(), settings, json["prices-first"]);
            yield return new KnownCase(builder.Build(), settings with { Order = AuctionOrder.Paper }, json["paper"]);
        }
    }

    private IEnumerable<long> Numbers(string field) => Answer[field].AsArray().Select(number => (long)number);
}
