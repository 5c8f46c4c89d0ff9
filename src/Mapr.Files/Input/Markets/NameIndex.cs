using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Markets;

/// <summary>The buyers or the items read so far, numbered in order of first appearance.</summary>
internal sealed class NameIndex
{
    private readonly Dictionary<string, int> indexes = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> bySpan;
    private readonly List<int> rows = [];
    private readonly string kind;
    private readonly int most;
    private Dictionary<string, int?>? anyCase;

    public NameIndex(string kind, int most)
    {
        this.kind = kind;
        this.most = most;
        bySpan = indexes.GetAlternateLookup<ReadOnlySpan<char>>();
    }

    public List<string> InOrder { get; } = [];

    public int? Find(ReadOnlySpan<char> name) => bySpan.TryGetValue(name, out int index) ? index : null;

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
    public int Add(ReadOnlySpan<char> name, Table table, int column)
    {
        if (InOrder.Count == most)
        {
            throw table.Mistakes.Fatal(table.At(column), $"a market may have at most {most} {kind}s.");
        }

        InOrder.Add(name.ToString());
        rows.Add(table.Rows.Number);
        indexes.Add(InOrder[^1], indexes.Count);
        return indexes.Count - 1;
    }

    /// <summary>Adds the name in a cell, or reports that it is missing or has a row already.</summary>
    public int? AddUnique(Table table, int column)
    {
        var name = table.Name(column, kind);
        if (Find(name) is { } earlier)
        {
            table.Report(column, $"duplicate {kind}: {Mistakes.Quote(name)} is also in row {rows[earlier]}.");
            return null;
        }

        return name.IsEmpty ? null : Add(name, table, column);
    }

    /// <summary>The cause to report for a name that is not here.</summary>
    public string Unknown(string name, string table, Mistakes mistakes) =>
        $"unknown {kind}: {Mistakes.Quote(name)} is not in the {table} table.{mistakes.Suggest(name, InOrder)}";
}
