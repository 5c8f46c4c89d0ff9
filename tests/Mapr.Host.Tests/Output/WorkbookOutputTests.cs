using ClosedXML.Excel;
using Mapr.Host.Tests.Experiments;

namespace Mapr.Host.Tests.Output;

/// <summary>Workbooks are read back with another library than the one that writes them.</summary>
public sealed class WorkbookOutputTests : IDisposable
{
    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData("=1+1")]
    [InlineData("007")]
    [InlineData("<b>&")]

    // These are the format's own escapes, which a spreadsheet undoes and this reader leaves as they are.
    [InlineData("_x0041_", "_x005F_x0041_")]
    [InlineData("a\u0007", "a_x0007_")]
    public void Names_stay_text_and_amounts_are_numbers(string name, string stored = null)
    {
        string market = bench.Shell.Market("item,floor\nflat,2.5\n", $"buyer,flat\n{name},9\n");
        using var workbook = Write("run", market, "--seed", "1");
        var sheet = workbook.Worksheet(1);

        Assert.Equal(["buyers", "items", "lotteries"], workbook.Worksheets.Select(one => one.Name));
        Assert.Equal((XLDataType.Text, false, stored ?? name), Describe(Under(sheet, "buyer")));
        Assert.Equal(2.5, Under(sheet, "price").Value.GetNumber());
    }

    [Fact]
    public void A_number_that_a_spreadsheet_would_round_stays_text()
    {
        string market = bench.Shell.Market(
            "item,floor\nflat,123456789012345678\n", "buyer,flat\na,123456789012345679\n");
        using var workbook = Write("run", market, "--seed", "1");

        Assert.Equal((XLDataType.Text, false, "123456789012345678"), Describe(Under(workbook.Worksheet(1), "price")));
    }

    [Theory]
    [InlineData("expect --table items", "items buyers chances groups")]
    [InlineData("manipulate --buyer 1", "result")]
    public void Each_table_has_a_sheet_and_the_chosen_one_comes_first(string command, string sheets)
    {
        string[] words = command.Split(' ');
        using var workbook = Write([words[0], Shell.Paper, "--seed", "1", .. words[1..]]);

        Assert.Equal(sheets, string.Join(' ', workbook.Worksheets.Select(sheet => sheet.Name)));
    }

    [Fact]
    public void An_experiments_workbook_has_the_rows_of_its_tables()
    {
        bench.Run(Bench.Inflaters + "assumptions = [band-scale], engine = direct").Succeeded();
        using var workbook = new XLWorkbook(bench.Shell.PathOf("out/results.xlsx"));

        Assert.All(["ranges", "differences", "summary", "runs"], name =>
            Assert.Equal(bench.Table($"out/{name}.csv").Count + 1, workbook.Worksheet(name).RowsUsed().Count()));
        Assert.Equal(
            Bench.Number(bench.Table("out/summary.csv")[0]["mean"]),
            Under(workbook.Worksheet("summary"), "mean").Value.GetNumber());
    }

    [Fact]
    public void Another_kind_of_workbook_is_refused() =>
        Shell.Run("run", Shell.Paper, "--seed", "1", "--output", bench.Shell.PathOf("out.xls")).Failed(2, ".xlsx");

    private static IXLCell Under(IXLWorksheet sheet, string heading) =>
        sheet.Row(1).CellsUsed().First(cell => cell.GetText() == heading).CellBelow();

    private static (XLDataType, bool, string) Describe(IXLCell cell) =>
        (cell.DataType, cell.HasFormula, cell.GetText());

    private XLWorkbook Write(params string[] command)
    {
        Shell.Run([.. command, "--output", bench.Shell.PathOf("out.xlsx")]).Succeeded();
        return new(bench.Shell.PathOf("out.xlsx"));
    }
}
