using Mapr.Core;

namespace Mapr.Files.Input;

/// <summary>The columns and rows that the user named. One that no table turns out to have is a mistake.</summary>
internal sealed class Requests
{
    public const string WhereRulesBelong =
        "A buyer's group, chances and priority belong in a table with one row for each buyer, such as --buyers FILE. "
        + "Her priorities for single items belong in --priorities FILE, which may be this same file.";

    private static readonly string[] Roles =
    [
        "item", "floor", "cap", "price", "units", "applicants", "market-price", "buyer", "value", "rank", "group",
        "chances", "priority", "income",
    ];

    private readonly Dictionary<string, string> headingOfRole = [];
    private readonly string[] ignored;
    private readonly HashSet<string> skipped;
    private readonly HashSet<string> kept;
    private readonly HashSet<string> headingsSeen = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> rolesSought = [];
    private readonly HashSet<string> rolesFound = [];
    private readonly HashSet<string> rowsSkipped = [];

    public Requests(ReadOptions options)
    {
        foreach (var (written, heading) in options.Columns)
        {
            string role = written.Trim().ToLowerInvariant();
            if (!Roles.Contains(role))
            {
                throw new Place("--column").Refuse(
                    $"{Mistakes.Quote(written)} is not a role.{Mistakes.DidYouMean(role, Roles)} "
                    + $"The roles are {string.Join(", ", Roles)}.");
            }

            headingOfRole[role] = Names.Normalize(heading);
        }

        ignored = [.. options.IgnoreColumns.Select(Names.Normalize)];
        skipped = [.. options.SkipRows.Select(Names.Normalize)];
        kept = [.. options.KeepRows.Select(Names.Normalize)];
        if (kept.FirstOrDefault(skipped.Contains) is { } both)
        {
            throw new Place("--keep-row").Refuse($"{Mistakes.Quote(both)} is also to be skipped; choose one.");
        }
    }

    public bool SkipsRows => skipped.Count > 0;

    /// <summary>A heading that was not found is the likeliest cause of whatever went wrong after it.</summary>
    public IEnumerable<string> LikelyCauses => AbsentColumns(rolesSought.Contains);

    public bool Mentions(string heading) =>
        Ignores(heading) || headingOfRole.Values.Contains(heading, StringComparer.OrdinalIgnoreCase);

    public bool Ignores(string heading) => ignored.Contains(heading, StringComparer.OrdinalIgnoreCase);

    public bool Keeps(string row) => kept.Contains(row);

    public bool Skips(ReadOnlySpan<char> row)
    {
        if (!SkipsRows || !skipped.TryGetValue(Names.Normalize(row.ToString()), out string? name))
        {
            return false;
        }

        rowsSkipped.Add(name);
        return true;
    }

    /// <summary>The headings that the user gave to some of a table's roles, among those the table has.</summary>
    public Dictionary<string, string> Assign(string[] roles, string[] headings)
    {
        if (headingOfRole.Count + ignored.Length > 0)
        {
            headingsSeen.UnionWith(headings);
        }

        Dictionary<string, string> assigned = [];
        foreach (var (role, heading) in headingOfRole.Where(request => roles.Contains(request.Key)))
        {
            rolesSought.Add(role);
            if ((headings.Contains(heading) ? heading : Array.Find(
                headings, cell => cell.Equals(heading, StringComparison.OrdinalIgnoreCase))) is { } found)
            {
                assigned[role] = assigned.ContainsValue(found)
                    ? throw new Place("--column").Refuse($"{Mistakes.Quote(found)} is given two roles.")
                    : found;
                rolesFound.Add(role);
            }
        }

        return assigned;
    }

    /// <summary>The test says whether a name is a buyer's or an item's.</summary>
    public void ThrowIfUnmet(Func<string, bool> wasRead)
    {
        // The message below names every missing column, so LikelyCauses must not name them again.
        rolesSought.Clear();
        string[] unmet =
        [
            .. AbsentColumns(_ => true),
            .. ignored.Where(heading => !headingsSeen.Contains(heading))
                .Select(heading => $"--ignore-column: {Absent(heading)}"),
            .. skipped.Except(rowsSkipped).Select(row => $"--skip-row: no row is called {Mistakes.Quote(row)}."),
            .. kept.Where(row => !wasRead(row)).Select(row => $"--keep-row: no row is called {Mistakes.Quote(row)}."),
        ];
        if (unmet.Length > 0)
        {
            throw new InvalidInputException(string.Join('\n', unmet));
        }
    }

    private IEnumerable<string> AbsentColumns(Func<string, bool> isDue) => headingOfRole
        .Where(request => isDue(request.Key) && !rolesFound.Contains(request.Key))
        .Select(request => $"--column {request.Key}: " + (headingsSeen.Contains(request.Value)
            ? $"{Mistakes.Quote(request.Value)} is not in a table that has this role."
                + (request.Key is "group" or "chances" or "priority" ? $" {WhereRulesBelong}" : "")
            : Absent(request.Value)));

    private string Absent(string heading) => $"no column is headed {Mistakes.Quote(heading)}."
        + (Mistakes.DidYouMean(heading, headingsSeen) is [_, ..] suggestion ? suggestion
            : headingsSeen.Count > 0 ? $" There are {Mistakes.List(headingsSeen)}." : "");
}
