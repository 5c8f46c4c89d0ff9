using System.IO.Compression;
using System.IO.Packaging;
using System.Xml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;
using Mapr.Files.Input.Tables;
using Mapr.Files.Input.Text;

namespace Mapr.Files.Input.Workbooks;

/// <summary>
/// An .xlsx file, streamed with the Open XML SDK. Simpler readers show an error or a formula with no saved value as a
/// blank, which here would mean that the buyer does not want the item.
/// </summary>
internal sealed class Workbook : IDisposable
{
    private readonly string path;
    private readonly Stream stream;
    private readonly WorkbookPart book;
    private readonly Sheet[] sheets;
    private readonly CellText cells;
    private readonly CancellationToken cancellation;

    public Workbook(InputFile file, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        path = file.Path;
        stream = file.Open();
        try
        {
            CheckExpansion();
            stream = WithoutMissingAttachments(stream);
            book = SpreadsheetDocument.Open(stream, isEditable: false).WorkbookPart
                ?? throw new InvalidDataException("It has no sheets.");
            OpenXmlPart?[] loadedWhole = [book, book.SharedStringTablePart, book.WorkbookStylesPart];
            foreach (var part in loadedWhole.OfType<OpenXmlPart>())
            {
                SheetSurvey.Walk(part, _ => { }, cancellation);
            }

            sheets = [.. book.Workbook?.Sheets?.Elements<Sheet>() ?? []];
            cells = new CellText(book, cancellation);
        }
        catch (Exception failure) when (IsDamage(failure))
        {
            stream.Dispose();
            throw Damaged(new Place(path), failure);
        }
    }

    public IEnumerable<string> SheetNames => sheets.Select(sheet => sheet.Name?.Value ?? "");

    /// <summary>The sheet called after the table or, failing that, whichever visible sheet has its header.</summary>
    public static TableSource OpenTable(InputFile file, string table, CancellationToken cancellation)
    {
        var workbook = new Workbook(file, cancellation);
        var visible = workbook.sheets.Where(sheet => sheet.State?.InnerText is null or "visible");
        var candidates = workbook.Find(table) is { } named ? [named] : visible;
        return new TableSource(file.Path, [.. candidates.Select(workbook.Opener)], workbook);
    }

    /// <summary>What the zip, package and XML layers throw at bytes they cannot make sense of.</summary>
    public static bool IsDamage(Exception failure) =>
        failure is InvalidDataException or XmlException or OpenXmlPackageException or FormatException or IOException
            or InvalidOperationException or ArgumentException or OverflowException or NotSupportedException
            or InvalidCastException or KeyNotFoundException;

    public static Core.InvalidInputException Damaged(Place place, Exception failure) =>
        place.Refuse($"the file is damaged or is not an .xlsx workbook: {failure.Message}", failure);

    /// <summary>The name of the sheet that is called after a table in any letter case, or null.</summary>
    public string? NameOf(string table) => Find(table)?.Name?.Value;

    public TableSource Sheet(string name) =>
        new(path, [Opener(sheets.First(sheet => (sheet.Name?.Value ?? "") == name))]);

    public void Dispose()
    {
        book.OpenXmlPackage.Dispose();
        stream.Dispose();
    }

    /// <summary>
    /// R's openxlsx gives each sheet a drawing that it never writes, and the SDK refuses such a file. Nothing that is
    /// attached to a sheet holds cells, so a copy without those links reads the same.
    /// </summary>
    private static Stream WithoutMissingAttachments(Stream file)
    {
        static (PackagePart Sheet, string Id)[] BrokenLinks(Package package) =>
        [
            .. from sheet in package.GetParts().ToList()
               where sheet.ContentType.EndsWith("sheet+xml", StringComparison.Ordinal)
               from link in sheet.GetRelationships()
               where link.TargetMode == TargetMode.Internal
                   && !package.PartExists(PackUriHelper.ResolvePartUri(sheet.Uri, link.TargetUri))
               select (sheet, link.Id),
        ];

        try
        {
            using var original = Package.Open(file, FileMode.Open, FileAccess.Read);
            if (BrokenLinks(original) is [])
            {
                return file;
            }
        }
        catch (Exception failure) when (IsDamage(failure))
        {
            // The SDK forgives a malformed hyperlink, and reports any other fault itself.
            return file;
        }

        var copy = new MemoryStream();
        file.Position = 0;
        file.CopyTo(copy);
        file.Dispose();
        using var mended = Package.Open(copy, FileMode.Open, FileAccess.ReadWrite);
        Array.ForEach(BrokenLinks(mended), link => link.Sheet.DeleteRelationship(link.Id));
        return copy;
    }

    // A CSV file moved into a workbook keeps its file name as the sheet's.
    private Sheet? Find(string name) => Array.Find(sheets, sheet =>
        Headings.WordsOf(sheet.Name?.Value ?? "") is [var word, .. var rest] && word == name && rest is [] or ["csv"]
        && sheet.Name?.Value?.Contains('(') == false);

    private Func<Rows> Opener(Sheet sheet)
    {
        var survey = new Lazy<SheetSurvey>(() => new SheetSurvey(
            book.GetPartById(sheet.Id?.Value ?? ""),
            awaitsCalculation: book.Workbook?.CalculationProperties?.FullCalculationOnLoad?.Value == true,
            cancellation));
        return () => new SheetRows($"{path}, sheet {Mistakes.Quote(sheet.Name?.Value)}", survey, cells);
    }

    // The sizes in the directory can be trusted: no entry is unpacked beyond the size it declares.
    private void CheckExpansion()
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        double unpacked = zip.Entries.Sum(entry => (double)(ulong)entry.Length);
        long most = Math.Clamp(
            stream.Length * InputLimits.WorkbookExpansion,
            InputLimits.SmallWorkbookBytes,
            InputLimits.UnpackedWorkbookBytes);
        if (unpacked > most)
        {
            stream.Dispose();
            throw new Place(path).Refuse(
                $"the workbook unpacks to more than the limit of {most >> 20} MB for its size; save it as CSV.");
        }
    }
}
