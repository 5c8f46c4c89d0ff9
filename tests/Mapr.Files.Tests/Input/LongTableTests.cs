using Mapr.Files.Input.Values;

namespace Mapr.Files.Tests.Input;

/// <summary>Tables long enough to be read ahead, against the ordinary reader, which a row to skip calls for.</summary>
public class LongTableTests : MarketFiles
{
    private const int Rows = (2 * PlainRows.MostRows) + 500;

    [Theory]
    [InlineData("last,a,1")]
    [InlineData("b7,c,3")]
    [InlineData("\"o, dd\",a, ")]
    [InlineData("")]
    [InlineData("odd,,")]
    [InlineData("odd,a,2.5")]
    [InlineData("odd,a,-4")]
    [InlineData("buyer,item,value")]
    [InlineData("Source: made up for this test")]
    [InlineData("odd,a,999999999999999\nodder,a,0.00001")]
    [InlineData("b7,a,3")]
    [InlineData("odd,z,3")]
    [InlineData(",a,3")]
    [InlineData("odd,a,3,4")]
    [InlineData("\"odd,a,3")]
    public void Any_row_anywhere_reads_as_it_does_without_reading_ahead(string odd)
    {
        foreach (int place in new[] { 300, PlainRows.MostRows, Rows })
        {
            List<string> rows = [.. Enumerable.Range(0, Rows).Select(row => $"b{row / 2},{"ab"[row % 2]},{row % 97}")];
            rows.Insert(place, odd);
            string values = $"buyer,item,value\n{string.Join('\n', rows)}\n";

            Assert.Equal(Reading(values + "skipped,a,1\n", new() { SkipRows = ["skipped"] }), Reading(values, null));
        }
    }

    private string Reading(string values, ReadOptions options)
    {
        string read = null;
        return Record.Exception(() => read = Show(Read(Items + "c,0,,1\n", values, options)))?.Message ?? read;
    }
}
