using System.IO.Compression;
using ClosedXML.Excel;
using CsCheck;
using Mapr.Core;

namespace Mapr.Files.Tests.Input;

public class WorkbookTests : MarketFiles
{
    [Fact]
    public void A_workbook_reads_like_its_tables()
    {
        string path = Save(_ => { });
        Assert.Equal(Clean, Show(MarketReader.Read(path, new())));
        Assert.Equal(Clean, Show(MarketReader.ReadTables(new() { Items = Write("items.csv", Items), Values = path })));
    }

    [Theory]
    [InlineData(0.1 + 0.2, "0.3")]
    [InlineData(100.1 - 100, "0.1")]
    [InlineData(1.234, "1.234")]
    public void Stored_numbers_lose_their_noise_and_ignore_the_decimal_mark(double stored, string amount) =>
        Assert.Contains(
            $"x a={amount} ",
            Show(MarketReader.Read(Save(sheet => sheet.Cell("B2").Value = stored), new() { DecimalMark = ',' })));

    [Fact]
    public void A_formula_gives_its_saved_value() =>
        Assert.Contains("x a=6 ", Show(MarketReader.Read(Save(Formula, evaluate: true), new())));

    [Fact]
    public void A_formula_without_a_saved_value_is_not_a_blank() =>
        Assert.Contains("row 2, column 2 'a': the cell holds a formula with no saved value", RefusalOf(Formula));

    [Fact]
    public void An_error_is_not_a_blank() =>
        Assert.Contains("the error #DIV/0!", RefusalOf(sheet => sheet.Cell("B2").Value = XLError.DivisionByZero));

    [Fact]
    public void A_date_is_not_an_amount() => Assert.Contains(
        "'2024-01-02' is not a number", RefusalOf(sheet => sheet.Cell("B2").Value = new DateTime(2024, 1, 2)));

    [Fact]
    public void A_far_off_cell_is_pointed_out() =>
        Assert.Contains("row 1048576, column 16384", RefusalOf(sheet => sheet.Cell("XFD1048576").Value = 1));

    [Fact]
    public void A_workbook_that_expands_enormously_is_refused()
    {
        string path = Save(_ => { });
        using (var zip = ZipFile.Open(path, ZipArchiveMode.Update))
        using (var entry = zip.CreateEntry("padding.xml").Open())
        {
            entry.Write(new byte[20 << 20]);
        }

        Assert.Contains("unpacks to more than the limit", Refusal(() => MarketReader.Read(path, new())));
    }

    [Fact]
    public void A_damaged_workbook_is_read_or_refused_but_never_crashes()
    {
        byte[] sound = File.ReadAllBytes(Save(_ => { }));
        var random = new PCG(1, 1);
        for (int trial = 0; trial < 300; trial++)
        {
            byte[] bytes = [.. sound];
            bytes[random.Next((uint)bytes.Length)] = (byte)random.Next(256);
            var failure = Record.Exception(() => MarketReader.Read(Write("damaged.xlsx", bytes), new()));
            Assert.True(failure is null or InvalidInputException, failure?.ToString());
        }
    }

    private static void Formula(IXLWorksheet sheet) => sheet.Cell("B2").FormulaA1 = "C2*2";

    private string RefusalOf(Action<IXLWorksheet> change) => Refusal(() => MarketReader.Read(Save(change), new()));

    private string Save(Action<IXLWorksheet> changeValues, bool evaluate = false)
    {
        using var workbook = new XLWorkbook();
        foreach (var (name, table) in new[] { ("Items", Items), ("Values", Values) })
        {
            var rows = table.Split('\n').Select(row => row.Split(',')
                .Select(cell => int.TryParse(cell, out int number) ? number : (object)cell).ToArray());
            workbook.AddWorksheet(name).Cell("A1").InsertData(rows);
        }

        changeValues(workbook.Worksheet("Values"));
        string path = Path.Combine(Folder, "market.xlsx");
        workbook.SaveAs(path, validate: false, evaluate);
        return path;
    }
}
