using System.Collections;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Rules;

/// <summary>
/// Matches the buyers that the tables of rules name with those who have values. A school's roster also lists pupils who
/// sent no choices. They become buyers who want nothing, unless a name looks like a slip for somebody else's.
/// </summary>
internal sealed class Roster(NameIndex buyers, Reading reading)
{
    // Looking for slips compares every pair of names, so it stops at this many pairs.
    private const int MostComparisons = 10_000_000;

    private readonly BitArray listed = new(buyers.InOrder.Count);
    private readonly OrderedDictionary<string, (Place Place, bool HasOneRow)> unknown = [];
    private bool hasBuyersTable;

    /// <summary>How many buyers the table of values has. They come first.</summary>
    public int Respondents { get; } = buyers.InOrder.Count;

    public int Count => buyers.InOrder.Count;

    /// <summary>The buyer that a cell names; null if she is not known yet.</summary>
    /// <param name="table">The table, whose current row is read.</param>
    /// <param name="column">Its column of names.</param>
    /// <param name="rowOf">Where a buyer may have only one row, it keeps the row of each.</param>
    public int? Find(Table table, int column, int[]? rowOf = null)
    {
        hasBuyersTable |= rowOf is not null;
        var name = table.Name(column, "buyer");
        if (buyers.Find(name) is not { } buyer)
        {
            _ = name.IsEmpty || unknown.TryAdd(name.ToString(), (table.At(column), rowOf is not null));
            return null;
        }

        if (buyer < Respondents)
        {
            listed[buyer] = true;
        }

        return rowOf is null ? buyer : buyers.FindOnce(table, column, "values", rowOf);
    }

    /// <summary>Adds the buyers who sent nothing. If there are any, the tables have to be read again.</summary>
    public bool AdmitNonRespondents()
    {
        if (unknown.Count == 0)
        {
            return false;
        }

        // In a table with one row a buyer, a slip leaves the buyer who was meant without a row.
        string[] unlisted = [.. buyers.InOrder.Where((_, buyer) => !listed[buyer])];
        foreach (var (name, (place, hasOneRow)) in unknown)
        {
            var meant = (hasOneRow ? (IEnumerable<string>)unlisted : buyers.InOrder)
                .Take(MostComparisons / unknown.Count);
            if (!listed.HasAnySet() || (hasBuyersTable && !hasOneRow) || IsSlip(name, meant))
            {
                reading.Mistakes.Add(place, buyers.Unknown(name, "values", reading));
            }
        }

        reading.Mistakes.ThrowIfAny();
        reading.Note(
            unknown.GetAt(0).Value.Place,
            $"buyers who are not in the table of values want nothing, and so get nothing: "
            + $"{Mistakes.List(unknown.Keys)}.");
        foreach (var (name, (place, _)) in unknown)
        {
            buyers.Add(name, place, reading.Mistakes);
        }

        unknown.Clear();
        return true;
    }

    // Pupil 1042 is no slip for pupil 1043, but 007 is one for 7.
    private static bool IsSlip(string name, IEnumerable<string> meant) =>
        meant.Any(other => other.TrimStart('0').Equals(name.TrimStart('0'), StringComparison.OrdinalIgnoreCase))
        || (Names.Nearest(name, meant) is { } nearest && !Names.AreOfASeries(name, nearest));
}
