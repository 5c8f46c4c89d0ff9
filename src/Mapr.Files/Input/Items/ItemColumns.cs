using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Items;

/// <summary>Which column of the items table has which role.</summary>
internal sealed record ItemColumns(Header Header, int Name, int? Floor, int? Cap, int? Units)
{
    private static readonly string[] Known =
        [.. Headings.Item, .. Headings.Name, .. Headings.Floor, .. Headings.Cap, .. Headings.Units];

    public static ItemColumns Find(TableSource source, Reading reading)
    {
        var header = HeaderSearch.Find(
            source, reading, ["item", "floor", "cap", "units"], heading => IsKnown(heading) || IsHinted(heading));
        header.ListsItems = true;
        bool startsWithRole = IsKnown(header.Cells[0]) || IsHinted(header.Cells[0]);
        header.AllowForRowNames(namesHaveHeading: !startsWithRole || header.FindNames(Headings.Item) is not null);
        int name = header.FindNames(Headings.Item) ?? GuessNames(header) ?? throw reading.Mistakes.Fatal(
            header.At(), "no column is headed item; expected item,floor,cap,units, or --column item=HEADING.");
        bool IsUnits(string heading) => Hints.IsUnits(heading) || Hints.Counts(heading, header.Cells[name]);
        var columns = new ItemColumns(
            header,
            name,
            FindRole(header, Headings.Floor, Hints.IsFloor, name),
            FindRole(header, Headings.Cap, Hints.IsCap, name),
            FindRole(header, Headings.Units, IsUnits, name));
        (string Role, int? Column)[] roles = [("floor", columns.Floor), ("cap", columns.Cap), ("units", columns.Units)];
        header.NoteUnused(
            [name, .. roles.Select(role => role.Column)],
            [.. roles.Where(role => role.Column is null).Select(role => role.Role)]);
        return columns;
    }

    private static bool IsKnown(string heading) => Headings.Is(heading, Known);

    private static bool IsHinted(string heading) =>
        Hints.IsFloor(heading) || Hints.IsCap(heading) || Hints.IsUnits(heading);

    private static int? GuessNames(Header header)
    {
        bool HasRole(int column) => IsKnown(header.Cells[column]) || !header.IsFree(column)
            || (IsHinted(header.Cells[column]) && !header.HoldsSomeText(column));
        int? first = Enumerable.Range(0, header.Cells.Length).Any(HasRole)
            ? header.GuessNames(heading => HasRole(Array.IndexOf(header.Cells, heading)))
            : null;
        int? names = first ?? header.Only("item", column => Hints.IsItem(header.Cells[column]) && !HasRole(column));
        return names is { } found && Hints.IsItem(header.Cells[found]) ? found : header.Guessed("item", names);
    }

    private static int? FindRole(Header header, string[] words, Func<string, bool> isHinted, int name)
    {
        bool IsOpen(int column) => column != name && !IsKnown(header.Cells[column]);
        int? found = header.Find(words) ?? header.Guessed(words[0], header.Only(
            words[0],
            column => IsOpen(column) && isHinted(header.Cells[column])
                && (header.HoldsSomeAmount(column) || !header.HoldsSomeText(column))));

        // A slip in a heading would drop every floor or cap.
        bool IsSlip(string heading) => !IsHinted(heading) && Headings.WordsOf(heading) is var written
            && (written.Any(words.Contains) || Names.Nearest(string.Concat(written), [words[0]]) is not null);
        foreach (int column in found is null ? header.Free(at => IsOpen(at) && IsSlip(header.Cells[at])) : [])
        {
            string heading = Mistakes.Argument(header.Cells[column]);
            header.Reading.Mistakes.Add(
                header.At(column),
                $"unknown heading. Did you mean '{words[0]}'? "
                + $"Say so with --column {words[0]}={heading}, or leave it out with --ignore-column {heading}.");
        }

        return found;
    }
}
