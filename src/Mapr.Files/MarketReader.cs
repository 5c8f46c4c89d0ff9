using Mapr.Core;
using Mapr.Core.Markets;
using Mapr.Files.Input.Sources;
using Mapr.Files.Input.Text;

namespace Mapr.Files;

/// <summary>
/// Reads a market from its tables. Every failure is an <see cref="InvalidInputException"/>. Whatever is left unused or
/// read by a guess is reported as a note.
/// </summary>
public static class MarketReader
{
    /// <summary>
    /// Reads a PrefLib file, a folder of tables or a workbook of sheets. The tables are called items, values and
    /// perhaps buyers, priorities and reserves.
    /// </summary>
    public static Market Read(
        string path,
        ReadOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellation = default) =>
        Read(path, sources => sources.Open(path), options ?? new(), progress, cancellation);

    /// <summary>Reads tables that are named one by one.</summary>
    public static Market ReadTables(
        MarketTables tables,
        ReadOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellation = default)
    {
        void Open(MarketSources sources)
        {
            sources.Open(TableNames.Items, tables.Items);
            sources.Open(TableNames.Values, tables.Values);
            sources.Open(TableNames.Buyers, tables.Buyers);
            sources.Open(TableNames.Priorities, tables.Priorities);
            sources.Open(TableNames.Reserves, tables.Reserves);
        }

        return Read(tables.Values, Open, options ?? new(), progress, cancellation);
    }

    private static Market Read(
        string path,
        Action<MarketSources> open,
        ReadOptions options,
        IProgress<ProgressReport>? progress,
        CancellationToken cancellation)
    {
        using var text = new InvariantText();
        cancellation.ThrowIfCancellationRequested();
        progress.Show("Reading the market");
        var (market, notes) = InputFile.Guard(path, () =>
        {
            using var sources = new MarketSources(options, cancellation);
            open(sources);
            return MarketAssembly.Read(sources, options, cancellation);
        });
        foreach (string note in notes)
        {
            progress.Note(note);
        }

        return market;
    }
}
