using Mapr.Core;
using Mapr.Core.Generation;
using Mapr.Core.Markets;
using Mapr.Files.Input.Sources;
using Mapr.Files.Input.Text;
using Mapr.Files.Output;

namespace Mapr.Files;

/// <summary>
/// Reads a market from its tables. Every failure is an <see cref="InvalidInputException"/>. Whatever is left unused or
/// read by a guess is reported as a note.
/// </summary>
public static class MarketReader
{
    /// <summary>
    /// Reads a PrefLib file, a folder of tables or a workbook of sheets. The tables are called items, values and
    /// perhaps buyers, priorities and reserves. A table of items that counts applicants is a whole market too. Its
    /// buyers are built from seed 1 and the default assumptions; a scenario can choose others.
    /// </summary>
    public static Market Read(
        string path,
        ReadOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellation = default)
    {
        using var text = new InvariantText();
        var read = Read(path, new Dictionary<string, string>(), options ?? new(), progress, cancellation);
        var market = PopulationBuilder.Build(read, new Assumptions(), seed: 1, cancellation);
        if (market.Origin is { } origin)
        {
            progress.Note(OriginWording.NoteOn(origin));
        }

        return market;
    }

    /// <summary>Reads tables that are named one by one.</summary>
    public static Market ReadTables(
        MarketTables tables,
        ReadOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellation = default)
    {
        string?[] paths = [tables.Items, tables.Values, tables.Buyers, tables.Priorities, tables.Reserves];
        var named = TableNames.All.Zip(paths).Where(table => table.Second is not null)
            .ToDictionary(table => table.First, table => table.Second!);
        return Read(path: null, named, options ?? new(), progress, cancellation);
    }

    /// <summary>
    /// The named tables stand in for those at the path, which is null when they are the whole market. A market with
    /// <see cref="Market.KnownDemand"/> has yet to be built.
    /// </summary>
    internal static Market Read(
        string? path,
        IReadOnlyDictionary<string, string> named,
        ReadOptions options,
        IProgress<ProgressReport>? progress,
        CancellationToken cancellation)
    {
        using var text = new InvariantText();
        cancellation.ThrowIfCancellationRequested();
        progress.Show("Reading the market");
        string first = path ?? named.GetValueOrDefault(TableNames.Values) ?? named[TableNames.Items];
        var (market, notes) = InputFile.Guard(first, () =>
        {
            using var sources = new MarketSources(options, cancellation);
            sources.Open(path, named);
            return MarketAssembly.Read(sources, options, cancellation);
        });
        foreach (string note in notes)
        {
            progress.Note(note);
        }

        return market;
    }
}
