using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Sources;

/// <summary>What a market's files or sheets are called.</summary>
internal static class TableNames
{
    public const string Items = "items";
    public const string Values = "values";
    public const string Buyers = "buyers";
    public const string Priorities = "priorities";
    public const string Reserves = "reserves";

    public static readonly string[] All = [Items, Values, Buyers, Priorities, Reserves];

    private static readonly string[] Naming = [.. Headings.Buyer, .. Headings.Name];

    private static readonly string[] Known =
    [
        .. Naming, .. Headings.Item, .. Headings.Floor, .. Headings.Cap, .. Headings.Units, .. Headings.Group,
        .. Headings.Chances, .. Headings.Priority,
    ];

    /// <summary>The table that a name is a slip for or a variant of, as "reserve" and "buyers (1)" are.</summary>
    public static string? Resembling(string name, IEnumerable<string> tables) => Headings.WordsOf(name)
        .Select(word => word switch
        {
            "priority" => Priorities,
            "groups" or "chances" or "applicants" or "bidders" => Buyers,
            "quotas" or "reservations" => Reserves,
            _ => word,
        })
        .Select(word => word.Length > 3 ? Names.Nearest(word, tables) : null)
        .FirstOrDefault(table => table is not null);

    /// <summary>The table whose header a source has. Results name buyers and groups too, but among much else.</summary>
    public static string? HeadedLike(Func<TableSource> open, CancellationToken cancellation)
    {
        string[] cells;
        try
        {
            using var source = open();
            cells = HeaderSearch.Find(
                source, new Reading(new(), false, cancellation), [], heading => Headings.Is(heading, Known)).Cells;
        }
        catch (Core.InvalidInputException)
        {
            // What cannot be read as a table is not one.
            return null;
        }

        bool Has(params string[] words) => cells.Any(heading => Headings.Is(heading, words));
        return (Has(Naming), Has(Headings.Item)) switch
        {
            (true, true) => Has(Headings.Priority) && !cells.Contains("price") ? Priorities : null,
            (false, true) when Has(Headings.Group) && Has(Headings.Units) => Reserves,
            (true, false) when Has([.. Headings.Group, .. Headings.Chances, .. Headings.Priority]) => Buyers,
            (false, true) when Has([.. Headings.Floor, .. Headings.Cap, .. Headings.Units]) => Items,
            _ => null,
        };
    }
}
