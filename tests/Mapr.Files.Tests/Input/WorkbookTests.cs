using System.IO.Compression;
using System.Text;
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

    [Fact]
    public void A_merged_cell_holds_for_all_it_covers()
    {
        string path = Save(sheet =>
        {
            sheet.Range("B3:C3").Merge().Value = 8;
            sheet.Range("A5:C5").Merge().Value = "Source: the survey";
            sheet.Workbook.Worksheet("Items").Range("C2:C3").Merge();
        });
        Assert.Equal("a 5..6 x1, b 4..6 x2 | x a=7 b=3, y a=8 b=8", Show(ReadPath(path)));
    }

    [Fact]
    public void A_merged_index_names_every_row_beside_it()
    {
        string path = Save(sheet =>
        {
            sheet.Clear();
            sheet.Cell("A1").InsertData(Cells("buyer,item,value\nx,a,7\n,b,3\ny,b,8"));
            sheet.Range("A2:A3").Merge();
        });
        Assert.Equal((Clean, ""), (Show(ReadPath(path)), Notes));
    }

    [Fact]
    public void The_zero_saved_with_a_formula_is_not_believed_in_a_workbook_never_calculated()
    {
        string Zero(bool awaitsCalculation) => Save(
            sheet =>
            {
                sheet.Cell("B2").FormulaA1 = "C2*0";
                sheet.Workbook.FullCalculationOnLoad = awaitsCalculation;
            },
            evaluate: true);
        Assert.Contains("column 2 'a': the cell holds a formula with no saved", Refusal(() => ReadPath(Zero(true))));
        Assert.Contains("x a=0 ", Show(ReadPath(Zero(false))));
    }

    [Fact]
    public void A_heading_without_a_saved_value_is_a_mistake() => Assert.Contains(
        "'Items', row 1, column 3: the heading holds a formula with no saved value",
        RefusalOf(sheet => sheet.Workbook.Worksheet("Items").Cell("C1").FormulaA1 = "\"cap\""));

    [Theory]
    [InlineData(9.5 / 24, 20, "", "09:30")]
    [InlineData(9.5 / 24, 21, "", "09:30")]
    [InlineData(13.5 / 24, 18, "", "1:30 PM")]
    [InlineData(9.5 / 24, 0, "hh:mm:ss", "09:30:00")]
    [InlineData(9.5 / 24, 0, "h:mm", "9:30")]
    [InlineData(1.5, 0, "[h]:mm", "36:00")]
    [InlineData(45_293.5, 22, "", "2024-01-02 12:00:00")]
    public void A_time_is_the_name_that_is_shown(double days, int builtIn, string code, string name)
    {
        string path = Save(sheet =>
        {
            var format = sheet.Cell("A2").SetValue(days).Style.NumberFormat;
            _ = builtIn > 0 ? format.SetNumberFormatId(builtIn) : format.SetFormat(code);
        });
        Assert.Equal(name, ReadPath(path).Buyers[0]);
    }

    [Theory]
    [InlineData("lot_X2024_b", "lot_X2024_b")]
    [InlineData("lot_x00002024_b", "lot_x00002024_b")]
    [InlineData("lot_x005F_x2024_b", "lot_x2024_b")]
    [InlineData("a_x0020_b", "a b")]
    public void Only_the_standards_escapes_are_decoded(string stored, string name) =>
        Assert.Equal(name, ReadPath(Edit("xl/sharedStrings.xml", ">x<", $">{stored}<")).Buyers[0]);

    [Theory]
    [InlineData("xl/worksheets/sheet2.xml", "</x:c>")]
    [InlineData("xl/sharedStrings.xml", "</x:si>")]
    [InlineData("xl/styles.xml", "</x:fonts>")]
    [InlineData("xl/workbook.xml", "</x:sheets>")]
    public void Deep_nesting_is_refused(string part, string end)
    {
        static string Many(string tag) => string.Concat(Enumerable.Repeat(tag, 30_000));
        Assert.Contains("nested over", Refusal(() => ReadPath(Edit(part, end, Many("<a>") + Many("</a>") + end))));
    }

    [Fact]
    public void Rules_may_be_sheets_and_a_misnamed_one_is_pointed_out()
    {
        var market = ReadPath(Save(sheet =>
        {
            var book = sheet.Workbook;
            book.AddWorksheet("Buyers").Cell("A1").InsertData(Cells("buyer,group,chances\nx,old,2"));
            book.AddWorksheet("Sheet4").Cell("A1").InsertData(Cells("buyer,item,priority\nx,a,1"));
            book.AddWorksheet("Read me").Cell("A1").Value = "Made in May";
            book.AddWorksheet("Reserves").Cell("A1").InsertData(Cells("item,group,units\nb,old,1"));
            book.Worksheet("Reserves").Cell("C2").Style.NumberFormat.NumberFormatId = 9;
        }));
        Assert.Equal([2, 1], market.Rules.Chances);
        Assert.Equal([new(1, "old", 2) { Share = 1 }], market.Rules.Reserves);
        Assert.Matches("^market.xlsx, sheet 'Sheet4': not used; if it is the priorities table.*\n$", Notes);
    }

    private static IEnumerable<object[]> Cells(string table) => table.Split('\n').Select(row => row.Split(',')
        .Select(cell => int.TryParse(cell, out int number) ? number : (object)cell).ToArray());

    private string Edit(string part, string old, string replacement)
    {
        string path = Save(_ => { });
        using var zip = ZipFile.Open(path, ZipArchiveMode.Update);
        using var stream = zip.GetEntry(part).Open();
        string xml = new StreamReader(stream).ReadToEnd();
        int at = xml.IndexOf(old, StringComparison.Ordinal);
        stream.SetLength(0);
        stream.Write(Encoding.UTF8.GetBytes(xml[..at] + replacement + xml[(at + old.Length)..]));
        return path;
    }

    private static void Formula(IXLWorksheet sheet) => sheet.Cell("B2").FormulaA1 = "C2*2";

    private string RefusalOf(Action<IXLWorksheet> change) => Refusal(() => MarketReader.Read(Save(change), new()));

    private string Save(Action<IXLWorksheet> changeValues, bool evaluate = false)
    {
        using var workbook = new XLWorkbook();
        foreach (var (name, table) in new[] { ("Items", Items), ("Values", Values) })
        {
            workbook.AddWorksheet(name).Cell("A1").InsertData(Cells(table));
        }

        changeValues(workbook.Worksheet("Values"));
        string path = Path.Combine(Folder, "market.xlsx");
        workbook.SaveAs(path, validate: false, evaluate);
        return path;
    }
}
