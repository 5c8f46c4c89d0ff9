using System.Globalization;
using Mapr.Core.Markets;
using Mapr.Files.Input.Text;

namespace Mapr.Files.Input.PrefLib;

/// <summary>
/// A file in PrefLib's format: "# KEY: value" headers, then rows such as "13: 1,{4,3},2", each a count of voters and
/// their order with ties in braces. In a .cat file each place is a category, and may be empty.
/// </summary>
internal sealed class PrefLibFile
{
    private const string AlternativeName = "ALTERNATIVE NAME ";
    private const string CategoryName = "CATEGORY NAME ";

    private readonly string path;
    private readonly Reading reading;
    private readonly HashSet<int> seen = [];
    private (long Count, int Row)? declaredVoters;
    private int? declaredAlternatives;
    private string type;
    private int row;

    public PrefLibFile(InputFile file, Reading reading)
    {
        (path, this.reading) = (file.Path, reading);
        type = Path.GetExtension(path).TrimStart('.').ToLowerInvariant();
        new TextFile(file, reading.Options.Encoding, reading.Cancellation).Read(ReadLines);
        if (declaredVoters is { } declared && declared.Count != Voters)
        {
            reading.Mistakes.Add(
                new Place(path, declared.Row),
                $"the header has {declared.Count} voters but the rows have {Voters}; "
                + "if the file is not cut short, correct or remove this line.");
        }

        int from = Named.ContainsKey(0) ? 0 : 1;
        var ranked = Orders.SelectMany(order => order.Ranks, (_, entry) => entry.Id);
        int count = declaredAlternatives ?? Named.Keys.Concat(ranked).DefaultIfEmpty().Max() + 1 - from;
        Ids = [.. Named.Count == count ? Named.Keys.Order() : Enumerable.Range(from, count)];
    }

    public static string[] Types { get; } = ["soc", "soi", "toc", "toi", "cat"];

    /// <summary>The alternatives' numbers, ascending.</summary>
    public int[] Ids { get; }

    public Dictionary<int, string> Named { get; } = [];

    /// <summary>The names of a .cat file's categories, by their places from 1.</summary>
    public Dictionary<int, string> Categories { get; } = [];

    public bool HasCategories => type is "cat";

    public List<Order> Orders { get; } = [];

    public long Voters { get; private set; }

    /// <summary>Whether only a cut or a slip could have left an alternative out of an order.</summary>
    public bool IsComplete => type is "soc" or "toc";

    /// <summary>A pipe has no extension, so the first header counts too.</summary>
    public static bool Is(InputFile file) => !file.IsWorkbook
        && (Types.Contains(Path.GetExtension(file.Path).TrimStart('.'), StringComparer.OrdinalIgnoreCase)
            || file.Start.IndexOf("# FILE NAME:"u8) is >= 0 and <= 3 || file.Start.IndexOf("# DATA TYPE:"u8) >= 0
            || file.Start.IndexOf("# NUMBER ALTERNATIVES:"u8) >= 0);

    private static long? Whole(ReadOnlySpan<char> text) =>
        long.TryParse(text.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out long number) ? number : null;

    private bool ReadLines(TextReader text)
    {
        while (text.ReadLine() is { } line)
        {
            reading.Cancellation.ThrowIfCancellationRequested();
            row++;
            switch (Names.Normalize(line).Split(':', 2))
            {
                case [['#', .. var key], var value]:
                    ReadHeader(key.Trim().ToUpperInvariant(), Names.Normalize(value));
                    break;
                case ["" or "\u001A" or ['#', ..]]:
                    break;
                case [var count, var order] when Whole(count) is { } voters:
                    ReadOrder(voters, order);
                    break;
                default:
                    Report($"expected a count of voters and their order, like 13: 1,2,3, not {Mistakes.Quote(line)}.");
                    break;
            }
        }

        return Orders.Count + Named.Count > 0 || declaredVoters is not null
            ? true
            : throw Fatal("the file has no rankings.");
    }

    private void ReadHeader(string key, string value)
    {
        if (key == "DATA TYPE")
        {
            type = Types.Contains(value.ToLowerInvariant()) ? value.ToLowerInvariant() : throw Fatal(
                $"the data type {Mistakes.Quote(value)} is not one of {string.Join(", ", Types)}.");
        }
        else if (key == "NUMBER VOTERS")
        {
            declaredVoters = (Whole(value) ?? throw Fatal($"{Mistakes.Quote(value)} is not a whole number."), row);
        }
        else if (key == "NUMBER ALTERNATIVES")
        {
            declaredAlternatives = Id(value);
        }
        else if (key.StartsWith(CategoryName, StringComparison.Ordinal)
            && Id(key.AsSpan(CategoryName.Length)) is { } place)
        {
            Categories[place] = value;
        }
        else if (key.StartsWith(AlternativeName, StringComparison.Ordinal)
            && Id(key.AsSpan(AlternativeName.Length)) is { } id && !Named.TryAdd(id, value))
        {
            Report($"alternative {id} is named twice.");
        }
    }

    private int? Id(ReadOnlySpan<char> text)
    {
        if (Whole(text) is { } id and <= Limits.Items)
        {
            return (int)id;
        }

        Report($"{Mistakes.Quote(text.Trim())} is not a whole number up to {Limits.Items}, the limit on items.");
        return null;
    }

    private void ReadOrder(long voters, ReadOnlySpan<char> text)
    {
        Voters += voters <= Limits.Buyers - Voters
            ? voters
            : throw Fatal($"a market may have at most {Limits.Buyers} buyers.");
        List<(int Id, int Rank)> ranks = [];
        seen.Clear();
        int rank = 0;
        for (text = text.Trim(); !text.IsEmpty;)
        {
            bool isTie = text[0] == '{';
            int end = isTie ? text.IndexOf('}') + 1 : text.IndexOf(',') is var comma and >= 0 ? comma : text.Length;
            var rest = text[end..].TrimStart();
            if (end == 0 || rest is not ([] or [',', _, ..]))
            {
                Report("the order needs a comma between places, and braces around each tie, like 1,{4,3},2.");
                return;
            }

            var place = isTie ? text[1..(end - 1)].Trim() : text[..end];
            rank += place.IsEmpty && type != "cat" ? 0 : 1;
            ReadPlace(place, rank, ranks);
            text = rest.IsEmpty ? rest : rest[1..].TrimStart();
        }

        Orders.Add(new Order(row, (int)voters, rank, [.. ranks]));
    }

    private void ReadPlace(ReadOnlySpan<char> place, int rank, List<(int Id, int Rank)> ranks)
    {
        foreach (var range in place.Split(','))
        {
            if (place.IsEmpty || Id(place[range]) is not { } id)
            {
                continue;
            }

            if (seen.Add(id))
            {
                ranks.Add((id, rank));
            }
            else
            {
                Report($"alternative {id} is ranked twice.");
            }
        }
    }

    private void Report(string cause) => reading.Mistakes.Add(new Place(path, row), cause);

    private Core.InvalidInputException Fatal(string cause) => reading.Mistakes.Fatal(new Place(path, row), cause);

    /// <summary>A row: so many voters gave these ranks, from 1, in an order with so many places.</summary>
    internal sealed record Order(int Row, int Voters, int Places, (int Id, int Rank)[] Ranks);
}
