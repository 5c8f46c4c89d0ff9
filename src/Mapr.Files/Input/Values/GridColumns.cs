using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Values;

/// <summary>Matches the columns of a table that has a row for each buyer with the items.</summary>
internal sealed class GridColumns
{
    private readonly ValuesSetting setting;
    private readonly Header header;
    private readonly Dictionary<int, int> columnOfItem = [];
    private readonly Dictionary<int, ItemHeading> remarked = [];

    public GridColumns(ValuesSetting setting)
    {
        this.setting = setting;
        header = setting.Header;
        ItemOf = new int[header.Cells.Length];
        Buyer = BuyerColumn.Find(header, heading => setting.IsItem(heading)
            || ItemHeading.Find(heading, setting.Items) is { IsBracketed: true, Remark: var remark }
                && (Hints.IsValue(remark) || Hints.IsRank(remark)));
        int[] open = header.Free(column => column >= header.LeadingUnnamed && column != Buyer);
        var rest = open.Where(column => !Match(column, header.Cells[column])).ToList();
        bool anyPlain = columnOfItem.Count > 0;
        HashSet<int> plain = [.. columnOfItem.Keys];
        rest.RemoveAll(column => MatchRemarked(column, plain, anyPlain));

        // Where every item's heading has brackets, one without is another question on the form.
        bool isForm = !anyPlain && remarked.Count > 0
            && remarked.Keys.All(column => header.Cells[column].EndsWith(']'));
        foreach (int column in rest.Where(column => !isForm || header.Cells[column] is [] or [.., ']']))
        {
            SetAside(column, noneIsAnItem: columnOfItem.Count == 0);
        }

        Filled = [.. columnOfItem.Values.Order()];
        if (remarked.Count > 0 && remarked.First() is { Value.IsBracketed: false } guess)
        {
            header.Reading.Note(
                header.At(guess.Key),
                $"read headings like this as items, here {Mistakes.Quote(guess.Value.Name)}; "
                + "--ignore-column HEADING leaves one out.");
        }
    }

    public int Buyer { get; }

    /// <summary>The items' columns, from left to right.</summary>
    public int[] Filled { get; }

    public int[] ItemOf { get; }

    /// <summary>Columns that seem to hold remarks.</summary>
    public List<int> Spare { get; } = [];

    /// <summary>What an item's heading says besides its name.</summary>
    public string RemarkOf(int column) => remarked.GetValueOrDefault(column)?.Remark ?? "";

    /// <summary>The cause to report for amounts in a column that is no item's.</summary>
    public string Unknown(int column) => Headings.IsUnnamed(header.Cells[column])
        ? "the column has values but no heading to say which item they are for."
        : setting.Items.Unknown(header.Cells[column], "items", header.Reading)
            + $" To leave the column out, add --ignore-column {Mistakes.Argument(header.Cells[column])}.";

    private bool Match(int column, string name)
    {
        if (setting.Items.FindHeading(name) is not { } item)
        {
            return false;
        }

        ItemOf[column] = item;
        if (!columnOfItem.TryAdd(item, column))
        {
            setting.Mistakes.Add(
                header.At(column),
                $"duplicate item: it also heads column {columnOfItem[item] + 1}. "
                + "Remove one, or leave it out with --ignore-column HEADING.");
        }

        return true;
    }

    // Beside plain names, "North East" is likelier an item that is missing from the items table than North.
    private bool MatchRemarked(int column, HashSet<int> plain, bool anyPlain)
    {
        if (ItemHeading.Find(header.Cells[column], setting.Items) is not { } heading
            || plain.Contains(setting.Items.FindHeading(heading.Name)!.Value))
        {
            return false;
        }

        bool isAboutWorth = Hints.IsValue(heading.Remark) || Hints.IsRank(heading.Remark);
        bool holdsRemarks = header.HoldsSomeText(column) && !header.HoldsSomeAmount(column)
            && !setting.HoldsOrdinals(column);
        if (!isAboutWorth && (holdsRemarks || (anyPlain && !heading.IsBracketed)))
        {
            return false;
        }

        remarked[column] = heading;
        return Match(column, heading.Name);
    }

    private void SetAside(int column, bool noneIsAnItem)
    {
        string heading = header.Cells[column];
        bool isSlip = Names.Nearest(heading, setting.Items.InOrder) is not null;

        // X and index are what R and pandas call an index that was read back in as a column.
        if ((column < Buyer && heading is "X" or "index") || (!isSlip && DescribesBuyer(column)))
        {
            return;
        }

        bool holdsRanks = setting.HoldsOrdinals(column) && columnOfItem.Values.Any(setting.HoldsOrdinals);
        if (Headings.IsUnnamed(heading) || (header.HoldsSomeText(column) && !isSlip && !holdsRanks))
        {
            Spare.Add(column);
            return;
        }

        setting.Mistakes.Add(
            header.At(column),
            Unknown(column) + (noneIsAnItem && !isSlip ? " If items do not head the columns, give --layout." : ""));
    }

    private bool DescribesBuyer(int column) => BuyerColumn.HoldsTimes(header, column)
        || Headings.Is(header.Cells[column], [.. Headings.Buyer, .. Headings.Name, "no", "nr", "number"])
        || (Headings.WordsOf(header.Cells[column]) is [.., "id" or "no" or "number" or "name"] words
            && (words[^1] == "id" || Hints.IsBuyer(words[0])));
}
