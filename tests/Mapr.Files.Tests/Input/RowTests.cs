using Mapr.Core;

namespace Mapr.Files.Tests.Input;

public class RowTests : MarketFiles
{
    private const string Two = "Ann,8,5\nBob,7,6\n";

    [Theory]
    [InlineData(Two + "Total Result,15,11\n", "Total Result")]
    [InlineData("Total,15,11\n" + Two, "Total")]
    [InlineData(Two + "Grand Total,7.5,5.5\n", "Grand Total")]
    [InlineData(Two + "Grand Total,99,1\n", "Grand Total")]
    [InlineData(Two + "All,8,6\n", "All")]
    [InlineData(Two + "Kopā,15,11\n", "Kopā")]
    [InlineData("Kopā,15,11\n" + Two, "Kopā")]
    [InlineData("b1,8,\nb2,6,\nKopā,14,\n", "Kopā")]
    [InlineData(Two + "Vidēji,7.5,5.5\n", "Vidēji")]
    [InlineData(Two + "Cy,20,30\nVidēji,11.67,13.67\n", "Vidēji")]
    [InlineData(Two + "North Total,15,11\nCy,1,3\n", "North Total")]
    [InlineData(Two + "Kopā,15,11\n* as of May,,\n", "Kopā")]
    public void A_summary_stops_the_reading_until_it_is_skipped_or_kept(string rows, string name)
    {
        string values = "buyer,a,b\n" + rows;
        Assert.Contains($"--skip-row '{name}' leaves it out", Refusal(() => Read(values: values)));
        Assert.DoesNotContain(name, Read(Items, values, new() { SkipRows = [name] }).Buyers);
        Assert.Contains(name, Read(Items, values, new() { KeepRows = [name] }).Buyers);
    }

    [Theory]
    [InlineData("buyer,a,b\nNorth,15,11\n" + Two + "South,3,7\nCy,1,3\nDee,2,4\n", "'North'.*\n.*'South'")]
    [InlineData("buyer,a,b\n" + Two + "North,15,11\nCy,1,3\nDee,2,4\nSouth,3,7\n", "'North'.*\n.*'South'")]
    [InlineData("buyer,item,value\nAnn,a,8\nBob,a,7\nTotal,a,15\n", "row 4, column 1 'buyer': 'Total'")]
    [InlineData("item,Ann,Bob,Total\na,8,7,15\nb,5,6,11\n", "row 1, column 4 'Total': 'Total'")]
    public void Summaries_are_found_between_groups_and_in_every_layout(string values, string pattern) =>
        Assert.Matches(pattern, Refusal(() => Read(values: values)));

    [Theory]
    [InlineData("buyer,a\nAnn,1\nBob,2\nCy,3\n", true)]
    [InlineData("buyer,a,b\nb1,1,2\nb2,2,4\nb3,3,6\n", true)]
    [InlineData("buyer,a,b\n" + Two + "Total,9,1\n", true)]
    [InlineData("buyer,a,b\n" + Two + "Total Energies,9,1\n", false)]
    [InlineData("buyer,a,b\nAnn,4,5\nBob,4,5\nCy,4,5\n", false)]
    [InlineData("buyer,a,b\nAnn,4,\nBob,,5\nCy,4,5\n", true)]
    [InlineData("buyer,a,b\nx,8,5\ny,7,6\nConfidential,,\n", true)]
    [InlineData("buyer,a,b\n" + Two + "Cy,,\n", false)]
    public void A_weak_sign_of_a_summary_gives_at_most_a_note(string values, bool noted)
    {
        Assert.Equal(3, Read(values: values).Buyers.Count);
        Assert.Equal(noted, Notes.Contains("--keep-row", StringComparison.Ordinal));
    }

    [Fact]
    public void An_item_that_adds_up_the_others_is_real_only_if_it_is_wanted()
    {
        const string items = Items + "Whole house,9,6000,3\n";
        Assert.Contains("items.csv, row 4", Refusal(() => Read(Items + "Total,,,3\n")));
        Assert.Equal(3, Read(items.Replace("6000", ""), "buyer,Whole house\nx,20\n").Items.Count);
    }

    [Theory]
    [InlineData(",value,value\nitem,a,b\nbuyer,,\nx,7,3\ny,,8\n")]
    [InlineData("room,a,b\nbuyer,,\nx,7,3\ny,,8\n")]
    [InlineData(Values + "* in dollars,,\n")]
    [InlineData(Values + "All values in euros,,\n")]
    [InlineData(Values + "Quelle: Amt\n")]
    [InlineData(Values + "注：单位为元,,\n")]
    [InlineData(Values + "\nStand Mai,,\n")]
    [InlineData("buyer,a,b\nx,7,3\nbuyer,a,b\ny,,8\n")]
    [InlineData("buyer,item,value\nx,a,7\nx,b,3\nbuyer,item,value\ny,b,8\nSource: survey,,\n")]
    public void Footnotes_and_repeated_headers_are_skipped_with_a_note(string values)
    {
        Assert.Equal(Clean, Show(Read(values: values)));
        Assert.Contains("as a heading or footnote; --keep-row", Notes);
    }

    [Fact]
    public void A_row_that_reads_like_a_footnote_is_an_item_if_it_is_wanted()
    {
        Assert.Equal(Clean, Show(Read(Items + "Note: per month,,,\n")));
        Assert.Equal("x Wing B: attic=2", ShowBuyers(Read(Items + "Wing B: attic,,,\n", "buyer,Wing B: attic\nx,2\n")));
    }

    [Fact]
    public void A_row_to_skip_must_be_there() =>
        Assert.Equal("--skip-row: no row is called 'z'.", Refusal(() => Read(options: new() { SkipRows = ["z"] })));

    [Fact]
    public void A_reading_stops_when_it_is_cancelled()
    {
        Read();
        using var source = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(
            () => MarketReader.Read(Folder, null, new Canceller(source), source.Token));
    }

    private sealed class Canceller(CancellationTokenSource source) : IProgress<ProgressReport>
    {
        public void Report(ProgressReport value) => source.Cancel();
    }
}
