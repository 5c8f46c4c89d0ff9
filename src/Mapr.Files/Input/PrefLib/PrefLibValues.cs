using System.Globalization;
using Mapr.Core.Markets;
using Mapr.Files.Input.Amounts;
using Mapr.Files.Input.Tables;
using Mapr.Files.Input.Text;
using Mapr.Files.Input.Values;

namespace Mapr.Files.Input.PrefLib;

/// <summary>Makes a buyer of each voter in a PrefLib file, numbered from 1, and an item of each alternative.</summary>
internal static class PrefLibValues
{
    public static ValuesTable Read(InputFile source, NameIndex items, TickScale scale, Reading reading)
    {
        reading.FoundRankings = true;
        var (file, place) = (new PrefLibFile(source, reading), new Place(source.Path));
        var itemOfId = MatchItems(file, items, place, reading);
        CheckOrders(file, itemOfId, items, place, reading);
        long cells = file.Orders.Sum(order => (long)order.Voters * order.Ranks.Length);
        if (cells > Limits.Values)
        {
            reading.Mistakes.Add(place, $"a market may have at most {Limits.Values} values.");
        }

        reading.Mistakes.ThrowIfAny();
        int longest = file.Orders.Where(order => order.Voters > 0).Max(order => (int?)order.Places) ?? 0;
        long?[] ticksOfRank = file.HasCategories && (file.Categories.Count > 0 || !reading.Words.IsEmpty)
            ? CategoryPoints.Of(file, longest, scale, place, reading)
            : [.. Enumerable.Range(1, longest).Select(rank => (long)rank)
                .Select(new RankPoints(longest, scale, place, reading).TicksOf)];
        var (starts, ranked, values) = (new int[file.Voters + 1], new int[cells], new long[cells]);
        int buyer = 0;
        foreach (var order in file.Orders.Where(order => order.Voters > 0))
        {
            var wanted = Array.FindAll(order.Ranks, entry => ticksOfRank[entry.Rank - 1] is not null);
            int[] row = Array.ConvertAll(wanted, entry => itemOfId[entry.Id].Item!.Value);
            long[] ticks = Array.ConvertAll(wanted, entry => ticksOfRank[entry.Rank - 1]!.Value);
            Array.Sort(row, ticks);
            for (int end = buyer + order.Voters; buyer < end; buyer++)
            {
                reading.Cancellation.ThrowIfCancellationRequested();
                row.CopyTo(ranked, starts[buyer]);
                ticks.CopyTo(values, starts[buyer]);
                starts[buyer + 1] = starts[buyer] + row.Length;
            }
        }

        return new ValuesTable(
            NameIndex.Numbered("buyer", buyer, reading.Cancellation),
            ValueTable.FromRows(items.InOrder.Count, starts, ranked, values),
            IsFromRankings: true)
        {
            FirstChoice = ticksOfRank.Max() ?? 0,
        };
    }

    // An items table may call the alternatives by their names or by their numbers.
    private static Dictionary<int, (string Name, int? Item)> MatchItems(
        PrefLibFile file, NameIndex items, Place place, Reading reading)
    {
        string[] numbers = Array.ConvertAll(file.Ids, id => id.ToString(CultureInfo.InvariantCulture));
        string[] names =
            [.. file.Ids.Select((id, at) => file.Named.GetValueOrDefault(id) is [_, ..] name ? name : numbers[at])];
        int Fitting(string[] tried) => tried.Distinct().Count(name => items.Find(name) is not null);
        bool byNumber = Fitting(numbers) > Fitting(names);
        while (!byNumber
            && names.CountBy(name => name).Where(name => name.Value > 1).ToDictionary() is { Count: > 0 } shared)
        {
            reading.Note(place, "alternatives that share a name have their numbers added to it, in brackets.");
            names = [.. names.Select((name, at) => shared.ContainsKey(name) ? $"{name} ({numbers[at]})" : name)];
        }

        int? ItemOf(string name) => items.IsOpen ? items.Add(name, place, reading.Mistakes) : items.Find(name);
        return file.Ids.Zip(byNumber ? numbers : names)
            .ToDictionary(pair => pair.First, pair => (pair.Second, ItemOf(pair.Second)));
    }

    private static void CheckOrders(
        PrefLibFile file,
        Dictionary<int, (string Name, int? Item)> itemOfId,
        NameIndex items,
        Place place,
        Reading reading)
    {
        HashSet<int> reported = [];
        foreach (var order in file.Orders)
        {
            foreach (var (id, _) in order.Ranks)
            {
                var (name, item) = itemOfId.GetValueOrDefault(id);
                if (item is null && reported.Add(id))
                {
                    reading.Mistakes.Add(place with { Row = order.Row }, name is null
                        ? $"there is no alternative {id}: the file has {file.Ids.Length}, numbered from 1."
                        : items.Unknown(name, "items", reading));
                }
            }
        }

        if (file.IsComplete && file.Orders.Find(order => order.Ranks.Length < file.Ids.Length) is { } partial)
        {
            reading.Note(
                place with { Row = partial.Row }, "this order leaves alternatives out, though its type is complete.");
        }
    }
}
