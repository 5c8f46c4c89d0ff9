using Mapr.Core.Markets;
using Mapr.Files.Input.Amounts;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Rules;

/// <summary>The optional table of the priorities that buyers have for single items.</summary>
internal static class PrioritiesTable
{
    private static readonly string[] Known =
        [.. Headings.Buyer, .. Headings.Name, .. Headings.Item, .. Headings.Priority];

    /// <summary>Null when the table has no rows.</summary>
    public static Dictionary<(int Buyer, int Item), int>? Read(
        TableSource source, Roster roster, NameIndex items, Reading reading)
    {
        var header = HeaderSearch.Find(
            source, reading, ["buyer", "item", "priority"], heading => Headings.Is(heading, Known));
        header.AllowForRowNames(namesHaveHeading: true);
        int buyerColumn = header.Required("buyer", header.FindNames(Headings.Buyer), Hints.IsBuyer);
        int itemColumn = header.Required("item", header.FindPreferringFirst(Headings.Item), Hints.IsItem);
        int priorityColumn = header.Required(
            "priority",
            header.Find(Headings.Priority),
            heading => Hints.IsRank(heading) || Hints.MentionsPoints(heading));
        var ranks = new PriorityColumn(header, priorityColumn);
        header.NoteUnused([buyerColumn, itemColumn, priorityColumn]);

        Dictionary<(int Buyer, int Item), int> priorities = [], rows = [];
        using var table = new Table(header, buyerColumn);
        var numbers = new AmountReader(table, [priorityColumn]);
        while (table.Next())
        {
            var found = (roster.Find(table, buyerColumn), items.Find(table, itemColumn, "items"));
            int priority = ranks.Read(numbers) ?? RationingRules.NoPriority;
            if (found is not ({ } buyer, { } item))
            {
                continue;
            }

            priorities[(buyer, item)] = priority;
            if (!rows.TryAdd((buyer, item), table.Rows.Number))
            {
                table.Report(itemColumn, $"duplicate pair: this buyer and item are also in row {rows[(buyer, item)]}.");
            }
        }

        return priorities.Count > 0 ? priorities : null;
    }
}
