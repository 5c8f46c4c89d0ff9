namespace Mapr.Files.Input.Tables;

/// <summary>Accounts for the parts of a table's top that were not read as their headings say.</summary>
internal static class HeaderNotes
{
    /// <summary>Records that a column was given a role that its heading does not name, and hands it on.</summary>
    public static int? Guessed(this Header header, string role, int? column)
    {
        if (column is { } guess && !Headings.IsUnnamed(header.Cells[guess]))
        {
            header.Guesses[role] = header.Cells[guess];
        }

        return column;
    }

    /// <summary>The column that was found for a role, or else the one whose heading hints at it.</summary>
    public static int Required(this Header header, string role, int? found, Func<string, bool> isHinted) => found
        ?? header.Guessed(role, header.Only(role, column => isHinted(header.Cells[column])))
        ?? throw header.Reading.Mistakes.Fatal(
            header.At(), $"no column is headed {role}; name one with --column {role}=HEADING.");

    /// <summary>Names the titles, the guesses, and the unused columns with any roles they might have had.</summary>
    public static void NoteUnused(this Header header, IEnumerable<int?> used, params string[] openRoles)
    {
        var titles = header.Above.Where(row => !row[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase)).ToList();
        if (titles.Count > 0)
        {
            string first = Array.Find(titles[0].Cells, cell => cell.Length > 0) ?? "";
            header.Reading.Note(
                header.At(),
                $"took this for the header, and skipped {Mistakes.Quote(first)}"
                + $"{(titles.Count > 1 ? $" and {titles.Count - 1} more rows" : "")} above it.");
        }

        HashSet<int?> read = [.. used];
        int indexes = header.LeadingUnnamed;
        bool HoldsSomething(int column) => !Headings.IsUnnamed(header.Cells[column])
            || (header.Filled(column).Any() && !(column < indexes && header.HoldsRowNumbers(column)));
        string[] unused =
        [
            .. Enumerable.Range(0, header.Cells.Length)
                .Where(column => !read.Contains(column) && !header.IsIgnored(column) && !header.IsClaimed(column)
                    && HoldsSomething(column))
                .Select(column => header.Cells[column] is [_, ..] heading ? heading : $"column {column + 1}"),
        ];
        string guesses =
            string.Join(", ", header.Guesses.Select(guess => $"{Mistakes.Quote(guess.Value)} as {guess.Key}"));
        string lacking = openRoles.Length > 0 ? $" and found no {string.Join(" or ", openRoles)} column" : "";
        string?[] parts =
        [
            guesses.Length > 0 ? $"read {guesses}" : null,
            unused.Length > 0 ? $"did not use {Mistakes.List(unused)}{lacking}" : null,
        ];
        if (parts.OfType<string>().ToArray() is [_, ..] said)
        {
            header.Reading.Note(
                new Place(header.File),
                $"{string.Join("; ", said)}; settle it with --column ROLE=HEADING or --ignore-column HEADING.");
        }
    }
}
