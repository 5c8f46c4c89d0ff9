using Mapr.Core;
using Mapr.Core.Markets;
using Mapr.Files.Input;
using Mapr.Files.Input.Amounts;
using Mapr.Files.Input.Markets;
using Mapr.Files.Input.Tables;
using Mapr.Files.Input.Text;
using Mapr.Files.Input.Workbooks;

namespace Mapr.Files;

/// <summary>Reads a market from its tables. Every failure is an <see cref="InvalidInputException"/>.</summary>
public static class MarketReader
{
    private const string Items = "items";
    private const string Values = "values";
    private const string Buyers = "buyers";

    private static readonly string[] Extensions = [".csv", ".tsv", ".xlsx"];

    /// <summary>Reads a folder of tables, or a workbook of sheets, called items, values and perhaps buyers.</summary>
    public static Market Read(
        string path,
        ReadOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellation = default) => InputFile.Guard(path, () =>
    {
        using var text = new InvariantText();
        if (Directory.Exists(path))
        {
            string Required(string table) => FindIn(path, table)
                ?? throw new Place(path).Refuse($"the folder has no {table}.csv.");
            MarketTables tables = new()
            {
                Items = Required(Items),
                Values = Required(Values),
                Buyers = FindIn(path, Buyers),
            };
            return ReadTables(tables, options, progress, cancellation);
        }

        progress.Show("Reading the market");
        var file = InputFile.At(path, InputLimits.PipeBytes);
        return file.IsWorkbook
            ? ReadWorkbook(file, options ?? new())
            : throw new Place(file.Path).Refuse(
                "a market is a folder or an .xlsx workbook; name single tables with --items and --values.");
    });

    /// <summary>Reads tables that are named one by one.</summary>
    public static Market ReadTables(
        MarketTables tables,
        ReadOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellation = default)
    {
        using var text = new InvariantText();
        cancellation.ThrowIfCancellationRequested();
        progress.Show("Reading the market");
        options ??= new();
        using var items = Open(
            tables.Items ?? throw new Place(tables.Values).Refuse("the items table is missing."), Items, options);
        using var values = Open(tables.Values, Values, options);
        using var buyers = tables.Buyers is null ? null : Open(tables.Buyers, Buyers, options);
        return InputFile.Guard(tables.Values, () => Assemble(items, values, buyers, options));
    }

    private static Market ReadWorkbook(InputFile file, ReadOptions options)
    {
        using var workbook = new Workbook(file);
        TableSource Required(string table) => workbook.Sheet(table) ?? throw new Place(file.Path).Refuse(
            $"the workbook has no sheet called {table}; it has {workbook.SheetNames}.");
        return Assemble(Required(Items), Required(Values), workbook.Sheet(Buyers), options);
    }

    private static Market Assemble(TableSource items, TableSource values, TableSource? buyers, ReadOptions options)
    {
        var mistakes = new Mistakes();
        var scale = new TickScale(options.Tick, mistakes);
        var itemTable = ItemsTable.Read(items, options, scale, mistakes);
        var valuesTable = ValuesTable.Read(values, itemTable.Names, options, scale, mistakes);
        string?[]? groups = buyers is null ? null : BuyersTable.ReadGroups(buyers, valuesTable.Buyers, mistakes);
        mistakes.ThrowIfAny();
        return new Market(scale.Tick, itemTable.ToItems(), valuesTable.Buyers.InOrder, valuesTable.Values, groups);
    }

    private static TableSource Open(string path, string table, ReadOptions options) => InputFile.Guard(path, () =>
    {
        var file = InputFile.At(path, InputLimits.PipeBytes);
        return file.IsWorkbook ? Workbook.OpenTable(file, table) : CsvRows.Source(file, options);
    });

    // Letter case is ignored so that a folder means the same on every file system.
    private static string? FindIn(string folder, string table)
    {
        string[] files = Directory.GetFiles(folder);
        foreach (string extension in Extensions)
        {
            string[] found = Array.FindAll(
                files, file => Path.GetFileName(file).Equals(table + extension, StringComparison.OrdinalIgnoreCase));
            if (found.Length > 0)
            {
                return found.Length == 1 ? found[0] : throw new Place(folder).Refuse(
                    $"the folder has more than one {table}{extension}, in different letter case; remove one.");
            }
        }

        return null;
    }
}
