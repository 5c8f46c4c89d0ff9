using Mapr.Core.Markets;

namespace Mapr.Files.Tests.Input;

/// <summary>What forms, reports and other solvers put in a table beside the market.</summary>
public class FormTests : MarketFiles
{
    private const string Two = "item\na\nb\n";

    [Theory]
    [InlineData(Two, "Name,How much for a?,How much for b?\nx,8,5\n", "x a=8 b=5", "as items")]
    [InlineData(Two, "item,floor,max price,Max\na,1,9,8\nb,1,9,5\n", "Max a=8 b=5", "did not use 'floor', 'max price'")]
    [InlineData(Two, "buyer,a,b\nx,8,5\ny,7,6\nMax,8,6\n", "x a=8 b=5, y a=7 b=6, Max a=8 b=6", "--skip-row 'Max'")]
    [InlineData("", "Name,Choice 1,Reason for choice 1,Choice 2\nx,a,near,b\n", "x a=2 b=1", "did not use 'Reason")]
    [InlineData("", "Name,Rank the rooms\nx,a;b;\ny,b;a;\n", "x a=2 b=1, y a=1 b=2", "as choices")]
    [InlineData("", "student,ranking\nx,\"b, a\"\n", "x b=2 a=1", "as choices")]
    [InlineData("", "student,First choice\nx,\"Hall, east\"\n", "x Hall, east=1", "the items to be 'Hall, east'")]
    [InlineData("Flats on offer\n\nItem\na\n", "buyer,a\nx,1\n", "x a=1", "skipped 'Flats on offer'")]
    [InlineData("item,units\na,n/a\n", "buyer,a\nx,1\n", "x a=1", "read 'n/a' as 1 unit")]
    [InlineData("item,floor,cap\na,-,-\n", "buyer,a\nx,1\n", "x a=1", "read '-' as no cap")]
    public void It_is_read_with_a_note(string items, string values, string buyers, string note)
    {
        Assert.Equal(buyers, ShowBuyers(ReadWithAny(items, values)));
        Assert.Contains(note, Notes);
    }

    [Theory]
    [InlineData(Two, "Name,Choice 1,Choice 2\nx,a,No preference\ny,b,a\n", "unknown item: 'No preference'")]
    [InlineData(Two, "Name,Top,Backup\nx,a,Other\ny,b,a\n", "unknown item: 'Other'")]
    [InlineData(Two, "Response ID,Email,a\nR1,x@e.org,8\nR2,X@e.org,7\n", "'X@e.org' also sent row 2")]
    [InlineData(Two, "ID,Start time,Email,Choice 1\n1,3/1/24 9:15,x@e,a\n2,3/1/24 9:17,x@e,b\n", "also sent row 2")]
    [InlineData("", "Name,Choice 1\nx,Hall\ny,hall\n", "row 3, column 2 'Choice 1': 'Hall', 'hall' differ only")]
    [InlineData(Two, "buyer,item,cost\nx,a,8\n", "these look like costs")]
    [InlineData(Two, "buyer,a,b\nx,8,5\ny,7,6\nStd. dev,0.7,0.7\n", "looks like a total")]
    [InlineData(Two, "buyer,a,Ann's note\nx,8,5\n", "--ignore-column \"Ann's note\"")]
    [InlineData("", "Name,Rank the rooms\nx,no idea\n", "no value was read")]
    public void It_is_refused(string items, string values, string cause) =>
        Assert.Contains(cause, Refusal(() => ReadWithAny(items, values)));

    [Theory]
    [InlineData("buyer,a,b\nAnn,8,5\nBob,7,6\nMax,9,5\n")]
    [InlineData("buyer,a,b\nAnn,8,5\nBob,7,6\nStdenis,9,5\n")]
    public void A_buyer_who_only_sounds_like_a_summary_gets_no_note(string values)
    {
        Assert.Equal(3, Read(Two, values).Buyers.Count);
        Assert.Empty(Notes);
    }

    [Fact]
    public void Two_responses_from_one_address_stand_once_the_addresses_are_ignored() => Assert.Equal(
        "R1 a=8, R2 a=7",
        ShowBuyers(Read(Two, "Response ID,Email,a\nR1,x@e,8\nR2,x@e,7\n", new() { IgnoreColumns = ["Email"] })));

    private Market ReadWithAny(string items, string values) => Read(items is "" ? null : items, values);
}
