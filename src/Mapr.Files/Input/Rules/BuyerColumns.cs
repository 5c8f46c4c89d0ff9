using Mapr.Core.Markets;
using Mapr.Files.Input.Amounts;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Rules;

/// <summary>
/// The columns that describe a buyer: her group, chances, priority, income and traits. They stand in the buyers table,
/// or beside her values where those have one row for each buyer.
/// </summary>
internal sealed record BuyerColumns(Header Header, int? Group, int? Chances, int? Priority, int? Income)
{
    public static readonly string[] Roles = ["group", "chances", "priority", "income"];

    private const int IncomePlaces = 6;
    private const long LargestIncome = 1_000_000_000_000;

    /// <summary>The column of the buyers' names.</summary>
    public int Names { get; init; }

    public bool IsEmpty => (Group ?? Chances ?? Priority ?? Income) is null && !Traits(0).Any();

    /// <summary>Finds the columns and claims them.</summary>
    /// <param name="header">The table's.</param>
    /// <param name="group">The column of groups, if any.</param>
    /// <param name="fits">Whether a column that the user gave no role may have one.</param>
    public static BuyerColumns Claim(Header header, int? group, Func<int, bool> fits)
    {
        int? Find(string role, Func<string, bool> isHeaded) =>
            header.Given([role]) ?? header.Only(role, column => isHeaded(header.Cells[column]) && fits(column));
        int? priority = Find("priority", heading => Headings.Is(heading, Headings.Priority))
            ?? Find(
                "priority", heading => Hints.MentionsPoints(heading) && Headings.WordsOf(heading).Contains("priority"));
        int? income = !header.Reading.Options.HasAssumptions ? null : header.Given(["income"]) ?? header.Only(
            "income",
            column => Hints.IsIncome(header.Cells[column]) && column != group
                && header.HoldsMostly(column, cell => AmountText.Guess(cell) is not null));
        var columns = new BuyerColumns(
            header, group, Find("chances", heading => Headings.Is(heading, Headings.Chances)), priority, income);
        header.Claim([group, columns.Chances, priority, income, .. columns.Traits(0).Select(trait => trait.Column)]);
        return columns;
    }

    public BuyersTable Read(Roster roster, bool rowsMayBeShort = false)
    {
        var (count, reading) = (roster.Count, Header.Reading);
        var groups = Group is { } labels ? new TraitColumn(BuyerTrait.Group, labels, count) : null;
        TraitColumn[] traits = [.. Traits(count)];
        int[] rows = new int[count];
        int[]? chances = null, priorities = null;
        long[]? incomes = null;
        using var table = new Table(Header, Names) { MayBeShort = rowsMayBeShort };
        var numbers = new AmountReader(table, [.. new[] { Chances, Priority, Income }.OfType<int>()]);
        var ranks = Priority is { } ranked ? new PriorityColumn(Header, ranked) : null;
        while (table.Next())
        {
            if (roster.Find(table, Names, rows) is not { } buyer)
            {
                continue;
            }

            groups?.Read(table, buyer);
            foreach (var trait in traits)
            {
                trait.Read(table, buyer);
            }

            if (Chances is { } column
                && numbers.ReadWhole(column, "chances", 1, RationingRules.MostChances) is { } own and > 1)
            {
                (chances ??= [.. Enumerable.Repeat(1, count)])[buyer] = own;
            }

            if (ranks?.Read(numbers) is { } priority)
            {
                (priorities ??= [.. Enumerable.Repeat(RationingRules.NoPriority, count)])[buyer] = priority;
            }

            if (ReadIncome(table, numbers) is { } income)
            {
                (incomes ??= [.. Enumerable.Repeat(KnownDemand.UnknownIncome, count)])[buyer] = income;
            }
        }

        CheckIncomes(incomes);
        foreach (var labelled in traits.Append(groups))
        {
            labelled?.NoteLikeSpellings(reading);
        }

        return new(groups?.Labels, chances, priorities, incomes) { Traits = [.. traits.Select(one => one.ToTrait())] };
    }

    /// <summary>Reads the columns from the table of values, for whatever the buyers table does not give.</summary>
    public BuyersTable ReadBeside(BuyersTable listed, Roster roster)
    {
        // Reading the table again would repeat its mistakes.
        Header.Reading.Mistakes.ThrowIfAny();
        var own = Read(roster, rowsMayBeShort: true);
        T? Choose<T>(T? fromBuyers, T? fromValues, int? column)
        {
            if (fromBuyers is not null && fromValues is not null)
            {
                Header.Reading.Note(Header.At(column), "not used, since the buyers table has such a column too.");
            }

            return fromBuyers ?? fromValues;
        }

        return new(
            Choose(listed.Groups, own.Groups, Group),
            Choose(listed.Chances, own.Chances, Chances),
            Choose(listed.Priorities, own.Priorities, Priority),
            Choose(listed.Incomes, own.Incomes, Income))
        {
            Traits = [.. listed.Traits.Concat(own.Traits).DistinctBy(trait => trait.Name)],
        };
    }

    // Incomes that are read as numbers are reported by thirds.
    private IEnumerable<TraitColumn> Traits(int buyers) =>
        TraitColumn.AllIn(Header, buyers).Where(trait => trait.Column != Income || !trait.ToTrait().IsCalled("income"));

    private long? ReadIncome(Table table, AmountReader numbers)
    {
        if (Income is not { } column || numbers.Read(column) is not { } amount)
        {
            return null;
        }

        if (amount is { Roughly: >= 0 and <= LargestIncome, Places: <= Limits.DecimalPlaces })
        {
            int finer = Math.Max(0, amount.Places - IncomePlaces);
            return (long)(amount.Scaled(IncomePlaces + finer)!.Value / new Amount(1, 0).Scaled(finer)!.Value);
        }

        table.Report(column, $"an income must be from 0 to {LargestIncome}, not {Mistakes.Quote(table.Rows[column])}.");
        return null;
    }

    private void CheckIncomes(long[]? incomes)
    {
        int blank = incomes?.Count(KnownDemand.UnknownIncome) ?? 0;
        if (2L * incomes?.Count(0) > incomes?.Length - blank)
        {
            Header.Reading.Mistakes.Add(
                Header.At(Income),
                "the median income is 0, so incomes cannot be measured against it. Leave the column out with "
                + $"--ignore-column {Mistakes.Argument(Header.Cells[Income!.Value])}.");
        }
        else if (blank > 0)
        {
            Header.Reading.Note(Header.At(Income), "where an income is blank, one is drawn at random.");
        }
    }
}
