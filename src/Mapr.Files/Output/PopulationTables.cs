using Mapr.Core.Markets;

namespace Mapr.Files.Output;

/// <summary>
/// Writes a built population as ordinary tables, which give the same outcomes when they are read back.
/// </summary>
internal sealed class PopulationTables(Market market, CancellationToken cancellation)
{
    private readonly RationingRules rules = market.Rules;

    public void Save(string folder, bool overwrite) => MarketFolder.Save(
        folder,
        [
            ("items", WriteItems),
            ("values", WriteValues),
            ("buyers", WriteBuyers),
            ("priorities", rules.ItemPriorities is null ? null : WritePriorities),
            ("reserves", Reserves().Any() ? WriteReserves : null),
        ],
        overwrite,
        cancellation);

    private static CsvOutput.Cell Priority(int priority) =>
        priority == RationingRules.NoPriority ? "" : (CsvOutput.Cell)priority;

    private CsvOutput.Cell Amount(long? ticks) =>
        CsvOutput.Cell.Number(ticks is { } known ? market.Tick.Format(known) : "");

    private void WriteItems(CsvOutput csv)
    {
        csv.Row("item", "floor", "cap", "units");
        foreach (var (name, floor, cap, units) in market.Items)
        {
            csv.Row(name, Amount(floor), Amount(cap), units);
        }
    }

    private void WriteValues(CsvOutput csv)
    {
        csv.Row("buyer", "item", market.IsFromRankings ? "rank" : "value");
        long best = Enumerable.Range(0, market.IsFromRankings ? market.Buyers.Count : 0)
            .SelectMany(buyer => market.ValuesOf(buyer).Entries).Max(entry => (long?)entry.Value) ?? 0;
        foreach (var (buyer, name) in market.Buyers.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            var entries = market.ValuesOf(buyer).Entries;
            foreach (var (item, value) in entries)
            {
                long rank = market.IsFromRankings ? 1 + (long)market.Tick.ToAmount(best - value) : 0;
                csv.Row(name, market.Items[item].Name, market.IsFromRankings ? rank : Amount(value));
            }

            if (!entries.Any())
            {
                csv.Row(name, "", "");
            }
        }
    }

    private void WriteBuyers(CsvOutput csv)
    {
        List<(string Heading, Func<int, CsvOutput.Cell> Of)> columns = [("buyer", buyer => market.Buyers[buyer])];
        columns.AddRange(market.Groups is { } groups ? [("group", buyer => groups[buyer])] : []);
        columns.AddRange(rules.Chances is { } chances ? [("chances", buyer => chances[buyer])] : []);
        columns.AddRange(
            rules.Priorities is { } priorities ? [("priority", buyer => Priority(priorities[buyer]))] : []);
        foreach (var trait in market.Traits)
        {
            columns.Add((trait.Name, buyer => trait.Values[buyer]));
        }

        csv.Row([.. columns.Select(column => (CsvOutput.Cell)column.Heading)]);
        for (int buyer = 0; buyer < market.Buyers.Count; buyer++)
        {
            cancellation.ThrowIfCancellationRequested();
            csv.Row([.. columns.Select(column => column.Of(buyer))]);
        }
    }

    private void WritePriorities(CsvOutput csv)
    {
        csv.Row("buyer", "item", "priority");
        foreach (var ((buyer, item), priority) in rules.ItemPriorities!.OrderBy(entry => entry.Key))
        {
            csv.Row(market.Buyers[buyer], market.Items[item].Name, Priority(priority));
        }
    }

    private void WriteReserves(CsvOutput csv)
    {
        csv.Row("item", "group", "units");
        foreach (var (item, group, units) in Reserves())
        {
            csv.Row(market.Items[item].Name, group, units);
        }
    }

    // A table may name an item and a group only once, and only a group that has a buyer.
    private IEnumerable<Reserve> Reserves()
    {
        HashSet<string?> groups = [.. market.Groups ?? []];
        return rules.Reserves.Where(reserve => reserve.Units > 0 && groups.Contains(reserve.Group))
            .GroupBy(reserve => (reserve.Item, reserve.Group))
            .Select(same => same.First() with { Units = same.Sum(reserve => reserve.Units) });
    }
}
