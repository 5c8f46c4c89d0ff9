using Mapr.Core.Markets;
using Mapr.Files.Input.Amounts;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Rules;

/// <summary>The optional table of buyers' groups, chances and priorities. Each is null when nobody has one.</summary>
internal sealed record BuyersTable(string?[]? Groups = null, int[]? Chances = null, int[]? Priorities = null)
{
    private static readonly string[] Known =
        [.. Headings.Buyer, .. Headings.Name, .. Headings.Group, .. Headings.Chances, .. Headings.Priority];

    public IReadOnlyList<BuyerTrait> Traits { get; init; } = [];

    public static BuyersTable Read(TableSource source, NameIndex buyers, Reading reading)
    {
        bool IsKnown(string heading) =>
            Headings.Is(heading, Known) || reading.Options.Traits.Contains(heading, StringComparer.OrdinalIgnoreCase);
        var header = HeaderSearch.Find(source, reading, ["buyer", "group", "chances", "priority"], IsKnown);
        header.AllowForRowNames(namesHaveHeading: header.Cells.Length > 1);
        int? groupColumn = header.FindPreferringFirst(Headings.Group);

        // Beside the groups, a column that has only words such as High is a remark.
        bool IsRemark(int at) => groupColumn is not null && header.HoldsSomeText(at) && !header.HoldsSomeAmount(at);
        int? FindNumbers(string[] words) =>
            header.Given(words) ?? (header.Find(words) is { } column && !IsRemark(column) ? column : null);
        var (chancesColumn, priorityColumn) = (FindNumbers(Headings.Chances), FindNumbers(Headings.Priority));
        int count = buyers.InOrder.Count;
        var traits = TraitColumn.AllIn(header, count);
        if ((header.FindNames(Headings.Buyer) ?? header.GuessNames(IsKnown)) is not { } names
            || ((groupColumn ?? chancesColumn ?? priorityColumn) is null && traits is []))
        {
            throw reading.Mistakes.Fatal(
                header.At(),
                "the table needs a column headed buyer and one headed group, chances or priority; "
                + "--column ROLE=HEADING names another.");
        }

        (string Role, int? Column)[] roles =
            [("group", groupColumn), ("chances", chancesColumn), ("priority", priorityColumn)];
        header.NoteUnused(
            [names, .. roles.Select(role => role.Column), .. traits.Select(trait => trait.Column)],
            [.. roles.Where(role => role.Column is null).Select(role => role.Role)]);

        var groups = groupColumn is { } labels ? new TraitColumn(BuyerTrait.Group, labels, count) : null;
        int[] rows = new int[count];
        int[]? chances = null, priorities = null;
        using var table = new Table(header, names);
        var numbers = new AmountReader(table, [.. roles[1..].Select(role => role.Column).OfType<int>()]);
        while (table.Next())
        {
            if (buyers.FindOnce(table, names, "values", rows) is not { } buyer)
            {
                continue;
            }

            groups?.Read(table, buyer);
            foreach (var trait in traits)
            {
                trait.Read(table, buyer);
            }

            if (chancesColumn is { } column
                && numbers.ReadWhole(column, "chances", 1, RationingRules.MostChances) is { } own and > 1)
            {
                (chances ??= [.. Enumerable.Repeat(1, count)])[buyer] = own;
            }

            if (priorityColumn is { } ranked && PrioritiesTable.ReadPriority(numbers, ranked) is { } priority)
            {
                (priorities ??= [.. Enumerable.Repeat(RationingRules.NoPriority, count)])[buyer] = priority;
            }
        }

        return new(groups?.Labels, chances, priorities) { Traits = [.. traits.Select(trait => trait.ToTrait())] };
    }
}
