using System.Globalization;

namespace Mapr.Files.Input.Tables;

/// <summary>The buyers or the items read so far, numbered in order of first appearance.</summary>
internal sealed class NameIndex
{
    private readonly Dictionary<string, int> indexes = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> bySpan;
    private readonly List<int> rows = [];

    // Where the names that are not in the first name's column were found.
    private readonly Dictionary<int, Place> otherPlaces = [];
    private readonly HashSet<string> unknown = [];
    private readonly string kind;
    private readonly int most;
    private Dictionary<string, int?>? anyCase;
    private (Header? Header, int Column) origin;

    // The first names, up to this many, are 1, 2, 3 and so on, and are not in the dictionary.
    private int numbered;

    public NameIndex(string kind, int most)
    {
        this.kind = kind;
        this.most = most;
        bySpan = indexes.GetAlternateLookup<ReadOnlySpan<char>>();
    }

    public List<string> InOrder { get; } = [];

    /// <summary>Whether a new name is welcome, as an item's is in rankings that have no items table.</summary>
    public bool IsOpen { get; set; }

    /// <summary>The names 1, 2, 3 and so on, which need no dictionary to be found.</summary>
    public static NameIndex Numbered(string kind, int count, CancellationToken cancellation)
    {
        var names = new NameIndex(kind, int.MaxValue) { numbered = count, InOrder = { Capacity = count } };
        for (int number = 1; number <= count; number++)
        {
            cancellation.ThrowIfCancellationRequested();
            names.InOrder.Add(number.ToString(CultureInfo.InvariantCulture));
        }

        return names;
    }

    public int? Find(ReadOnlySpan<char> name) =>
        bySpan.TryGetValue(name, out int index) ? index : numbered > 0 ? FindNumber(name) : null;

    /// <summary>Finds the name in a cell, or reports that it is missing or is not in the table that lists it.</summary>
    public int? Find(Table table, int column, string listedIn)
    {
        var name = table.Name(column, kind);
        int? found = Find(name);
        if (found is null && !name.IsEmpty)
        {
            table.Report(column, Unknown(name.ToString(), listedIn, table.Header.Reading));
        }

        return found;
    }

    /// <summary>The same, for a name that may have only one row. The row of each is kept in the array.</summary>
    public int? FindOnce(Table table, int column, string listedIn, int[] rowOf)
    {
        if (Find(table, column, listedIn) is not { } found)
        {
            return null;
        }

        if (rowOf[found] > 0)
        {
            table.Report(column, Duplicate(InOrder[found], rowOf[found]));
            return null;
        }

        rowOf[found] = table.Rows.Number;
        return found;
    }

    /// <summary>Whether the first names are of a series, such as b1 and b2, and this one is not.</summary>
    public bool StandsOut(int index) =>
        InOrder.Where((_, other) => other != index).Take(InputLimits.RowsToHeader).ToArray()
            is [var first, _, ..] others
        && others.All(other => Names.AreOfASeries(other, first)) && !Names.AreOfASeries(InOrder[index], first);

    /// <summary>Where a name first appeared.</summary>
    public Place PlaceOf(int index) =>
        otherPlaces.TryGetValue(index, out var place) ? place : origin.Header!.At(rows[index], origin.Column);

    /// <summary>Finds a heading, whose letter case does not matter as long as only one name fits.</summary>
    public int? FindHeading(string heading)
    {
        if (Find(heading) is { } exact)
        {
            return exact;
        }

        if (anyCase is null)
        {
            anyCase = new(StringComparer.OrdinalIgnoreCase);
            foreach (var (name, index) in indexes)
            {
                anyCase[name] = anyCase.ContainsKey(name) ? null : index;
            }
        }

        return anyCase.GetValueOrDefault(heading);
    }

    /// <summary>Adds a name that is not there yet, from a cell of the current row.</summary>
    public int Add(ReadOnlySpan<char> name, Table table, int column) =>
        Add(name.ToString(), table.Header, table.Rows.Number, column);

    /// <summary>The same from a row that was read ahead.</summary>
    public int Add(string name, Header header, int row, int column)
    {
        origin = origin.Header is null ? (header, column) : origin;
        rows.Add(row);
        if (column != origin.Column)
        {
            otherPlaces[InOrder.Count] = header.At(row, column);
        }

        return InOrder.Count < most
            ? Append(name)
            : throw header.Reading.Mistakes.Fatal(header.At(row, column), TooMany);
    }

    /// <summary>The same, for names that do not have a row each.</summary>
    public int Add(string name, Place place, Mistakes mistakes)
    {
        otherPlaces[InOrder.Count] = place;
        return InOrder.Count == most ? throw mistakes.Fatal(place, TooMany)
            : name.Length > InputLimits.NameLength ? throw mistakes.Fatal(place, Table.NameTooLong)
            : Append(name);
    }

    /// <summary>Adds a new item if that is welcome, and otherwise reports it, once.</summary>
    public int? Admit(string name, Table table, int column, string advice = "")
    {
        if (!IsOpen && unknown.Add(name))
        {
            table.Report(column, Unknown(name, "items", table.Header.Reading) + advice);
        }

        return IsOpen ? Add(name, table, column) : null;
    }

    /// <summary>Adds the name in a cell, or reports that it is missing or has a row already.</summary>
    public int? AddUnique(Table table, int column)
    {
        var name = table.Name(column, kind);
        if (Find(name) is { } earlier)
        {
            table.Report(column, Duplicate(name, rows[earlier])
                + (Headings.Is(table.Header.Cells[column], [kind]) ? ""
                    : $" If another column tells them apart, give --column {kind}=HEADING."));
            return null;
        }

        return name.IsEmpty ? null : Add(name, table, column);
    }

    /// <summary>The cause to report for a name that is not here.</summary>
    public string Unknown(string name, string table, Reading reading)
    {
        reading.UnknownItems.UnionWith(kind == "item" ? [name] : []);
        return $"unknown {kind}: {Mistakes.Quote(name)} is not in the {table} table."
            + reading.Mistakes.Suggest(name, InOrder);
    }

    private string TooMany => $"a market may have at most {most} {kind}s.";

    private string Duplicate(ReadOnlySpan<char> name, int row) =>
        $"duplicate {kind}: {Mistakes.Quote(name)} is also in row {row}.";

    private int? FindNumber(ReadOnlySpan<char> name) =>
        int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && name[0] != '0'
        && number <= numbered ? number - 1 : null;

    private int Append(string name)
    {
        anyCase = null;
        InOrder.Add(name);
        indexes.Add(name, InOrder.Count - 1);
        return InOrder.Count - 1;
    }
}
