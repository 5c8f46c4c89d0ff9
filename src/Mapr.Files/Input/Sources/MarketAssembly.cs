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
        // Two things show only once the values have been seen, and each takes a second reading when it does.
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

    private static Reading? Corrected(Reading reading)
    {
        var options = reading.Options;
        bool scales = reading.ScalesAmounts || reading.Denominations.Differ;
        string[] items = [.. reading.Skipped.Intersect(reading.UnknownItems).Except(options.KeepRows)];
        return scales != reading.ScalesAmounts || items.Length > 0
            ? new Reading(options with { KeepRows = [.. options.KeepRows, .. items] }, scales, reading.Cancellation)
            : null;
    }

    private static Market Assemble(MarketSources sources, Reading reading)
    {
        var scale = new TickScale(reading);
        var listed = sources[TableNames.Items] is { } source ? ItemsTable.Read(source, scale, reading) : null;
        var names = listed?.Names ?? new NameIndex("item", Limits.Items) { IsOpen = true };
        var (buyers, values, isFromRankings) = sources.Rankings is { } rankings
            ? PrefLibValues.Read(rankings, names, scale, reading)
            : ValuesTable.Read(sources[TableNames.Values]!, names, scale, reading);
        listed?.CheckForTotals(values, buyers.InOrder.Count);
        var items = listed?.ToItems() ?? [.. names.InOrder.Select(name => new Item(name, 0, 0, 1))];
        var people = sources[TableNames.Buyers] is { } groups ? BuyersTable.Read(groups, buyers, reading) : new();
        var rules = new RationingRules
        {
            Chances = people.Chances,
            Priorities = people.Priorities,
            ItemPriorities = sources[TableNames.Priorities] is { } priorities
                ? PrioritiesTable.Read(priorities, buyers, names, reading)
                : null,
            Reserves = sources[TableNames.Reserves] is { } reserves
                ? new ReservesTable(items, names, people.Groups).Read(reserves, reading)
                : [],
        };
        reading.Mistakes.ThrowIfAny();
        reading.Requests.ThrowIfUnmet(row => (buyers.Find(row) ?? names.Find(row)) is not null);
        scale.NoteRounding();
        if (!reading.ScalesAmounts && reading.Denominations.Stated is var (power, place))
        {
            reading.Note(
                place,
                $"all amounts seem to be in {Denominations.Describe(power)}, so they and the results stay so; "
                + "write them out in full if they are not.");
        }

        var market = new Market(scale.Tick, items, buyers.InOrder, values, people.Groups)
        {
            IsFromRankings = isFromRankings,
            Traits = people.Traits,
        };
        return rules.IsEmpty ? market : market.WithRules(rules);
    }
}
