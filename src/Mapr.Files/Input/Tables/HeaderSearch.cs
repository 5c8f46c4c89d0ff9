using Mapr.Core;

namespace Mapr.Files.Input.Tables;

/// <summary>
/// Finds a table's header below any titles, and with it the delimiter or sheet: the one under which most headings
/// are known.
/// </summary>
internal sealed class HeaderSearch
{
    // Enough to see what the columns hold, without keeping much of a very wide table.
    private const int MostSampledCharacters = 100_000;

    private readonly Func<Rows> open;
    private readonly List<SampleRow> sample = [];
    private readonly string name;
    private readonly char? delimiter;
    private readonly InvalidInputException? failure;
    private int best;
    private int known;

    private HeaderSearch(Func<Rows> open, Func<string, bool> isKnown)
    {
        this.open = open;
        using var rows = open();
        (name, delimiter) = (rows.Name, rows.Delimiter);
        try
        {
            Search(rows, isKnown);
        }
        catch (InvalidInputException unreadable)
        {
            // The delimiter may be the wrong one. If it is not, reading the table meets the same mistake.
            failure = unreadable;
        }
    }

    private int Width => sample.Count == 0 ? 0 : sample[best].Cells.Length;

    /// <summary>Whether the delimiter splits the first row and every row after it into equally many cells.</summary>
    private bool SplitsEvenly =>
        failure is null && sample is [{ Count: > 1 } first, _, ..]
            && sample.TrueForAll(row => row.Count == first.Count);

    /// <summary>The roles are those that the user may give to this table's columns.</summary>
    public static Header Find(TableSource source, Reading reading, string[] roles, Func<string, bool> isKnown)
    {
        HeaderSearch? chosen = null;
        foreach (var open in source.Readings)
        {
            var search = new HeaderSearch(open, heading => isKnown(heading) || reading.Requests.Mentions(heading));
            if (chosen is null || search.Beats(chosen))
            {
                chosen = search;
            }
        }

        if (chosen is { known: 0, failure: { } failure })
        {
            throw failure;
        }

        return chosen is { Width: > 0 }
            ? new Header(chosen.open, chosen.name, chosen.delimiter, chosen.sample, chosen.best, reading, roles)
            : throw new Place(chosen?.name ?? source.Path).Refuse("the table is empty; it needs at least a header.");
    }

    private static string Describe(char? delimiter) =>
        delimiter switch { ',' => "comma", ';' => "semicolon", _ => "tab" };

    private bool Beats(HeaderSearch other)
    {
        if (delimiter == ' ')
        {
            return other.known == 0 && known > 1;
        }

        if (known > 1 && other.known > 1 && delimiter is null)
        {
            throw new Place(other.name).Refuse(
                $"the table could be here or in {name}; call the right sheet items, values or buyers.");
        }

        // A form lists a ranking in one cell as a;b;c, which must not pass for a header below a title.
        if (delimiter is not null && other.SplitsEvenly && sample is [{ Count: 1 }, ..]
            && sample.All(row => row.Cells[0].Contains(other.delimiter!.Value) || row.Count == 1))
        {
            return false;
        }

        if (known > 1 && known == other.known)
        {
            var (first, second) = (Describe(other.delimiter), Describe(delimiter));
            throw new Place(name, sample[best].Number).Refuse(
                $"the cells could be split at each {first} or at each {second}; "
                + $"settle it with --delimiter {first} or --delimiter {second}.");
        }

        return known > other.known || (other is { known: 0, failure: null } && Width > other.Width);
    }

    // A list of items may have only one column, and so be no wider than its title.
    private bool HeadsBareItems(SampleRow row) => row.Cells is [var only] && Headings.Is(only, Headings.Item[..1])
        && known <= 1 && !sample[best].Cells.Any(cell => Headings.Is(cell, [.. Headings.Item, .. Headings.Name]));

    private void Search(Rows rows, Func<string, bool> isKnown)
    {
        bool settled = false;
        int characters = 0;
        while (sample.Count < InputLimits.RowsToHeader + (settled ? best : 0)
            && (characters < MostSampledCharacters || sample.Count < best + 2)
            && rows.Next())
        {
            var row = SampleRow.Of(rows);
            sample.Add(row);
            characters += row.Cells.Sum(cell => cell.Length + 1);
            if (settled)
            {
                continue;
            }

            HashSet<string> headings = [.. row.Cells.Where(isKnown)];

            // Where items are numbered a row of values can pass for a header, so it takes more than a higher count.
            bool standsOut = row.Cells.Length > Width
                || (headings.Count > 1 && headings.Any(heading => heading.Any(char.IsLetter)));
            if (sample.Count == 1 || (headings.Count > known && standsOut) || HeadsBareItems(row))
            {
                (best, known) = (sample.Count - 1, headings.Count);
                settled = known > 1 && known == row.Cells.Count(cell => cell.Length > 0);
            }
        }
    }
}
