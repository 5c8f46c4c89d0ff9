using Mapr.Core;
using Mapr.Core.Markets;

namespace Mapr.Host.Input;

/// <summary>Reads a market from its tables. Every failure is an <see cref="InvalidInputException"/>.</summary>
internal static class MarketReader
{
    private const string Items = "items";
    private const string Values = "values";
    private const string Buyers = "buyers";

    private static readonly string[] Extensions = [".csv", ".tsv", ".xlsx"];

    /// <summary>Reads a folder of tables, or a workbook of sheets, called items, values and perhaps buyers.</summary>
    public static Market Read(string folderOrWorkbook, ReadOptions options) => InputFile.Guard(folderOrWorkbook, () =>
    {
        if (Directory.Exists(folderOrWorkbook))
        {
            string Required(string table) => FindIn(folderOrWorkbook, table)
                ?? throw new Place(folderOrWorkbook).Refuse($"the folder has no {table}.csv.");
            return Read(Required(Items), Required(Values), FindIn(folderOrWorkbook, Buyers), options);
        }

        var file = InputFile.At(folderOrWorkbook, InputLimits.PipeBytes);
        return file.IsWorkbook ? ReadWorkbook(file, options) : throw new Place(file.Path).Refuse(
            "a market is a folder or an .xlsx workbook; name single tables with --items and --values.");
    });

    /// <summary>Reads tables from text files, workbooks or pipes.</summary>
    public static Market Read(string itemsFile, string valuesFile, string? buyersFile, ReadOptions options)
    {
        using var items = Open(itemsFile, Items, options);
        using var values = Open(valuesFile, Values, options);
        using var buyers = buyersFile is null ? null : Open(buyersFile, Buyers, options);
        return InputFile.Guard(valuesFile, () => Assemble(items, values, buyers, options));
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
