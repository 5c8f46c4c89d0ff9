using Mapr.Core;
using Mapr.Files.Input.PrefLib;
using Mapr.Files.Input.Tables;
using Mapr.Files.Input.Text;
using Mapr.Files.Input.Workbooks;

namespace Mapr.Files.Input.Sources;

/// <summary>The open files or sheets of one market, which can be read any number of times.</summary>
internal sealed class MarketSources(ReadOptions options, CancellationToken cancellation) : IDisposable
{
    // A file that is not part of the market is not worth a long look.
    private const int LargestInspected = 1 << 24;

    private static readonly string[] Extensions = [".csv", ".tsv", ".xlsx"];
    private static readonly string[] RankingExtensions = [.. PrefLibFile.Types.Select(type => "." + type)];
    private static readonly string[] TableLike = [.. Extensions, .. RankingExtensions, ".txt", ".xls", ".ods", ""];

    private readonly Dictionary<string, TableSource> tables = [];
    private readonly HashSet<string> namedFiles = [];
    private Workbook? workbook;

    /// <summary>A PrefLib file, in place of the table of values.</summary>
    public InputFile? Rankings { get; private set; }

    /// <summary>A note for each file or sheet that is not used but may have been meant to be.</summary>
    public List<string> Strays { get; } = [];

    /// <summary>
    /// Null when there are values or rankings. Otherwise the items table has to count the applicants.
    /// </summary>
    public string? WhyNoValues { get; private set; }

    public TableSource? this[string table] => tables.GetValueOrDefault(table);

    /// <summary>Opens the named tables, and takes the rest from a folder, a workbook or a single file.</summary>
    public void Open(string? path, IReadOnlyDictionary<string, string> named)
    {
        foreach (string table in TableNames.All.Where(named.ContainsKey))
        {
            OpenTable(table, named[table]);
            namedFiles.Add(Path.GetFullPath(named[table]));
        }

        if (path is null)
        {
            WhyNoValues = named.ContainsKey(TableNames.Values) ? null
                : "The table `values` is missing. Give --values, or a market.";
            return;
        }

        if (Directory.Exists(path))
        {
            OpenFolder(path);
            return;
        }

        var file = InputFile.At(path, InputLimits.PipeBytes);
        if (file.IsWorkbook)
        {
            OpenWorkbook(file);
            return;
        }

        if (PrefLibFile.Is(file))
        {
            Rankings = file;
            return;
        }

        WhyNoValues = $"{path}: a market is a folder, an .xlsx workbook, a PrefLib file or a table of counts; "
            + "name single tables with --items and --values.";
        tables[TableNames.Items] =
            this[TableNames.Items] is null ? SourceOf(file, TableNames.Items)
                : throw new InvalidInputException(WhyNoValues);
    }

    public void Dispose()
    {
        foreach (var source in tables.Values)
        {
            source.Dispose();
        }

        workbook?.Dispose();
    }

    // Letter case is ignored so that a folder means the same on every file system.
    private static string? FindIn(string folder, string[] files, string table)
    {
        foreach (string extension in table == TableNames.Values ? [.. Extensions, .. RankingExtensions] : Extensions)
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

    private void OpenTable(string table, string path)
    {
        var file = InputFile.Guard(path, () => InputFile.At(path, InputLimits.PipeBytes));
        if (table == TableNames.Values && PrefLibFile.Is(file))
        {
            Rankings = file;
        }
        else
        {
            tables[table] = SourceOf(file, table);
        }
    }

    private TableSource SourceOf(InputFile file, string table) => InputFile.Guard(file.Path, () =>
        file.IsWorkbook ? Workbook.OpenTable(file, table, cancellation) : CsvRows.Source(file, options, cancellation));

    private void OpenFolder(string folder)
    {
        string[] files = [.. Directory.GetFiles(folder).Order(StringComparer.Ordinal)];
        var paths = Absent().ToDictionary(table => table, table => FindIn(folder, files, table));
        if (paths[TableNames.Values] is null)
        {
            WhyNoValues = paths.TryGetValue(TableNames.Items, out string? items) && items is null
                ? throw new Place(folder).Refuse("the folder has no items.csv.")
                : $"{folder}: the folder has no values.csv.";
        }

        foreach (var (table, path) in paths.Where(found => found.Value is not null))
        {
            OpenTable(table, path!);
        }

        foreach (string file in files.Except(paths.Values).OfType<string>())
        {
            string name = Path.GetFileNameWithoutExtension(file);
            string extension = Path.GetExtension(file).ToLowerInvariant();
            if (TableLike.Contains(extension) && name is not ([] or ['.' or '~', ..]) && !IsNamed(file))
            {
                // A pipe has no length, and looking into it would wait for a writer.
                bool canLook = extension is ".csv" or ".tsv"
                    && new FileInfo(file) is { LinkTarget: null, Length: > 0 and <= LargestInspected };
                NoteStray(file, name, ".csv", canLook
                    ? () => SourceOf(InputFile.Guard(file, () => InputFile.At(file, 0)), name)
                    : null);
            }
        }
    }

    private void OpenWorkbook(InputFile file)
    {
        var book = workbook = new Workbook(file, cancellation);
        var sheets = Absent().ToDictionary(table => table, book.NameOf);
        foreach (var (table, sheet) in sheets)
        {
            if (sheet is not null)
            {
                tables[table] = book.Sheet(sheet);
            }
            else if (table == TableNames.Values)
            {
                WhyNoValues = $"{file.Path}: the workbook has no sheet called {table}; "
                    + $"it has {Mistakes.List([.. book.SheetNames])}.";
            }
        }

        if (WhyNoValues is not null && this[TableNames.Items] is null)
        {
            // Counts need only one sheet, whatever it is called.
            string only = sheets[TableNames.Items] = book.SheetNames.Except(sheets.Values).ToArray() is [{ } sheet]
                ? sheet
                : throw new InvalidInputException($"{WhyNoValues} A sheet with counts of applicants is called items.");
            tables[TableNames.Items] = book.Sheet(only);
        }

        foreach (string sheet in IsNamed(file.Path) ? [] : book.SheetNames.Except(sheets.Values).OfType<string>())
        {
            NoteStray($"{file.Path}, sheet {Mistakes.Quote(sheet)}", sheet, "", () => book.Sheet(sheet));
        }
    }

    private IEnumerable<string> Absent() => TableNames.All.Where(table => this[table] is null);

    private bool IsNamed(string file) => namedFiles.Contains(Path.GetFullPath(file));

    private void NoteStray(string place, string name, string extension, Func<TableSource>? open)
    {
        string[] absent = [.. Absent().Except([TableNames.Values])];
        string? table = TableNames.Resembling(name, TableNames.All)
            ?? (open is null ? null : absent.Intersect([TableNames.HeadedLike(open, cancellation)]).FirstOrDefault());
        if (table is not null)
        {
            // A flag names a file, not a sheet.
            string flag = extension is "" ? "" : $" or give --{table}";
            Strays.Add(absent.Contains(table)
                ? $"{place}: not used; if it is the {table} table, call it {table}{extension}{flag}."
                : $"{place}: not used, since the market has another {table} table.");
        }
    }
}
