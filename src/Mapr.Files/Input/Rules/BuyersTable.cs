using Mapr.Core.Markets;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Rules;

/// <summary>The optional table that describes the buyers. A column is null when nobody has anything in it.</summary>
internal sealed record BuyersTable(
    string?[]? Groups = null, int[]? Chances = null, int[]? Priorities = null, long[]? Incomes = null)
{
    private static readonly string[] Known =
        [.. Headings.Buyer, .. Headings.Name, .. Headings.Group, .. Headings.Chances, .. Headings.Priority];

    public IReadOnlyList<BuyerTrait> Traits { get; init; } = [];

    public static BuyersTable Read(TableSource source, Roster roster, Reading reading)
    {
        bool IsKnown(string heading) =>
            Headings.Is(heading, Known) || reading.Options.Traits.Contains(heading, StringComparer.OrdinalIgnoreCase);
        var header = HeaderSearch.Find(source, reading, ["buyer", .. BuyerColumns.Roles], IsKnown);
        header.AllowForRowNames(namesHaveHeading: header.Cells.Length > 1);
        int? names = header.FindNames(Headings.Buyer) ?? header.GuessNames(IsKnown);
        int? group = header.FindPreferringFirst(Headings.Group);

        // Beside the groups, a column that has only words such as High is a remark.
        bool IsRemark(int at) => group is not null && header.HoldsSomeText(at) && !header.HoldsSomeAmount(at);
        var columns = BuyerColumns.Claim(header, group, column => !IsRemark(column));

        // Incomes serve only some scenarios, and the others can still use the same folder.
        if (names is null || (columns.IsEmpty && !header.Cells.Any(Hints.IsIncome)))
        {
            throw reading.Mistakes.Fatal(
                header.At(),
                "the table needs a column headed buyer and one headed group, chances or priority; "
                + "--column ROLE=HEADING names another.");
        }

        (string Role, int? Column)[] roles =
            [("group", group), ("chances", columns.Chances), ("priority", columns.Priority)];
        header.NoteUnused([names], [.. roles.Where(role => role.Column is null).Select(role => role.Role)]);
        return (columns with { Names = names.Value }).Read(roster);
    }
}
