using Mapr.Core;
using Mapr.Core.Markets;
using Mapr.Files.Input.Amounts;
using Mapr.Files.Input.Items;
using Mapr.Files.Input.PrefLib;
using Mapr.Files.Input.Rules;
using Mapr.Files.Input.Tables;
using Mapr.Files.Input.Values;

namespace Mapr.Files.Input.Sources;

/// <summary>Reads a market's tables in turn and puts them together.</summary>
internal static class MarketAssembly
{
    /// <summary>The market, with the notes on how it was read.</summary>
    public static (Market Market, IEnumerable<string> Notes) Read(
        MarketSources sources, ReadOptions options, CancellationToken cancellation)
    {
        // Some facts about the items table show only once the values have been seen: that its amounts are in another
        // unit, that a supposed footnote is an item, or that its min and max count people. It is then read again.
        var reading = new Reading(options, scalesAmounts: false, cancellation);
        while (true)
        {
            Market? market = null;
            try
            {
                market = Assemble(sources, reading);
            }
            catch (InvalidInputException failure) when (Corrected(reading) is null)
            {
                throw new InvalidInputException(
                    string.Join('\n', [.. reading.Requests.LikelyCauses, failure.Message, .. sources.Strays]),
                    failure.InnerException);
            }
            catch (InvalidInputException)
            {
                // The second reading meets whatever is still wrong.
            }

            if (Corrected(reading) is not { } next)
            {
                return (market!, sources.Strays.Concat(reading.Notes));
            }

            reading = next;
        }
    }

    /// <summary>
    /// A fresh reading that knows what this one found out too late; null if there was nothing of the kind.
    /// </summary>
    private static Reading? Corrected(Reading reading)
    {
        var options = reading.Options;
        bool scales = reading.ScalesAmounts || reading.Denominations.Differ;
        bool ranks = reading.ExpectsRankings || reading is { FoundRankings: true, HasAmbiguousBounds: true };
        string[] items = [.. reading.Skipped.Intersect(reading.UnknownItems).Except(options.KeepRows)];
        return scales == reading.ScalesAmounts && ranks == reading.ExpectsRankings && items is [] ? null
            : new Reading(options with { KeepRows = [.. options.KeepRows, .. items] }, scales, reading.Cancellation)
            {
                ExpectsRankings = ranks,
            };
    }

    private static Market Assemble(MarketSources sources, Reading reading)
    {
        var scale = new TickScale(reading);
        var listed = sources[TableNames.Items] is { } source
            ? ItemsTable.Read(source, reading, sources.WhyNoValues, scale)
            : null;
        var names = listed?.Names ?? new NameIndex("item", Limits.Items) { IsOpen = true };
        var table = ReadValues(sources, names, scale, reading);
        listed?.CheckForTotals(table.Values, table.Buyers.InOrder.Count);
        var demand = FindDemand(listed, table, names, scale, reading);

        // Without prices, rankings and counts are an allocation in which no money changes hands.
        Item[] items = listed is null ? [.. names.InOrder.Select(name => new Item(name, 0, 0, 1))]
            : table.IsFromRankings && listed.Columns is { Floor: null, Cap: null }
                ? [.. listed.ToItems().Select(item => item with { Cap = 0 })]
            : listed.ToItems();
        var (people, itemPriorities, values) = ReadPeople(sources, table, names, reading);
        var groups = demand?.Counts?.Select(count => count.Group) ?? people.Groups;
        var rules = new RationingRules
        {
            Chances = people.Chances,
            Priorities = people.Priorities,
            ItemPriorities = itemPriorities,
            Reserves = sources[TableNames.Reserves] is { } reserves
                ? new ReservesTable(items, names, groups).Read(reserves, reading)
                : [],
            PrioritiesAreNegated = reading.Options.PriorityOrder == PriorityOrder.HighestFirst,
        };
        Finish(reading, scale, row => (table.Buyers.Find(row) ?? names.Find(row)) is not null);
        return new Market(scale.Tick, items, table.Buyers.InOrder, values, people.Groups)
        {
            IsFromRankings = table.IsFromRankings,
            Rules = rules.IsEmpty ? RationingRules.None : rules,
            Traits = people.Traits,
            KnownDemand = demand is null ? null : demand with { Incomes = people.Incomes },
        };
    }

    private static ValuesTable ReadValues(MarketSources sources, NameIndex items, TickScale scale, Reading reading)
    {
        if (sources.WhyNoValues is null)
        {
            return sources.Rankings is { } rankings
                ? PrefLibValues.Read(rankings, items, scale, reading)
                : ValuesTable.Read(
                    sources[TableNames.Values]!, items, scale, reading, sources[TableNames.Reserves] is not null);
        }

        return (sources[TableNames.Buyers] ?? sources[TableNames.Priorities]) is { } named
            ? throw reading.Mistakes.Fatal(
                new Place(named.Path),
                "counts of applicants name no buyers, so this table cannot be used. Count a group in a column such as "
                + "'senior applicants', and give it rules in a scenario's `groups` block.")
            : new ValuesTable(new NameIndex("buyer", 0), ValueTable.Of(items.InOrder.Count, []), IsFromRankings: true);
    }

    /// <summary>What the buyers or their values are to be built from; null when the tables give them.</summary>
    private static KnownDemand? FindDemand(
        ItemsTable? listed, ValuesTable table, NameIndex items, TickScale scale, Reading reading)
    {
        if (listed?.Columns.Applicants is not null || (table.IsFromRankings && reading.Options.HasAssumptions))
        {
            return listed?.Demand ?? new KnownDemand { MarketPrices = new long?[items.InOrder.Count] };
        }

        if (reading.Options.HasAssumptions)
        {
            throw reading.Mistakes.Fatal(
                new Place("assume"),
                "the market has values of its own, so nothing is left to assume. Leave out `assume`, or give "
                + "--layout ranks if the values are ranks.");
        }

        if (listed is not null && table.IsFromRankings && table.FirstChoice > 0)
        {
            RankedItems.CheckPrices(listed, table.FirstChoice, scale.Tick);
        }

        return null;
    }

    /// <summary>
    /// Reads what the tables say of each buyer. The values gain an empty row for anyone who sent none.
    /// </summary>
    private static (BuyersTable People, Dictionary<(int, int), int>? ItemPriorities, ValueTable Values) ReadPeople(
        MarketSources sources, ValuesTable table, NameIndex items, Reading reading)
    {
        var (roster, values) = (new Roster(table.Buyers, reading), table.Values);
        while (true)
        {
            var people = sources[TableNames.Buyers] is { } buyers ? BuyersTable.Read(buyers, roster, reading) : new();
            var priorities = sources[TableNames.Priorities] is { } source
                ? PrioritiesTable.Read(source, roster, items, reading)
                : null;
            if (!roster.AdmitNonRespondents())
            {
                return (table.BuyerColumns?.ReadBeside(people, roster) ?? people, priorities, values);
            }

            var given = table.Values;
            values = ValueTable.Of(
                items.InOrder.Count,
                Enumerable.Range(0, roster.Count).Select(buyer => buyer < roster.Respondents ? given[buyer] : default));
        }
    }

    private static void Finish(Reading reading, TickScale scale, Func<string, bool> wasRead)
    {
        if (reading.Words is { IsEmpty: false, WasUsed: false })
        {
            reading.Mistakes.Add(new Place("--scale"), "none of its words is in the table of values.");
        }

        reading.Mistakes.ThrowIfAny();
        reading.Requests.ThrowIfUnmet(wasRead);
        scale.NoteRounding();
        if (!reading.ScalesAmounts && reading.Denominations.Stated is var (power, place))
        {
            reading.Note(
                place,
                $"all amounts seem to be in {Denominations.Describe(power)}, so they and the results stay so; "
                + "write them out in full if they are not.");
        }
    }
}
