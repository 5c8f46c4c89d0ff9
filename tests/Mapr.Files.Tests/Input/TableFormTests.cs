namespace Mapr.Files.Tests.Input;

public class TableFormTests : MarketFiles
{
    [Theory]
    [InlineData("item;floor;cap;units\r\na;5;6;1\r\nb;4;;2")]
    [InlineData("item\tfloor\tcap\tunits\ra\t5\t6\t1\rb\t4\tinf\t2\r")]
    [InlineData("sep=;\nitem;floor;cap;units\na;5;6;1\nb;4;NA;2\n")]
    [InlineData("Quantity , MAX,Min. price (USD), Item Name\n,6,5,a\n2,-,4,b\n")]
    [InlineData("Items\n\"Saved, today\",x\n\nitem,lower,upper,supply,,\na,5,6,1,,\n  \nb,4,,2,,\n,,,,,\n")]
    [InlineData(",item,floor,cap,capacity,notes\n0,a,5.0,6.0,1.0,\"1,\n2\"\n1,b,4.0,NaN,2.0,\n")]
    [InlineData(",floor,cap,units\na,5,6,1\nb,4,,2\n")]
    [InlineData("\"item\" \"floor\" \"cap\" \"units\"\n\"1\" \"a\" 5 6 1\n\"2\" \"b\" 4 Inf 2\n")]
    [InlineData("floor\tcap\tunits\na\t5\t6\t1\nb\t4\tNA\t2\n")]
    public void Items_read_the_same_however_they_are_saved(string items) => Assert.Equal(Clean, Show(Read(items)));

    [Theory]
    [InlineData("B, A, Buyer\n3, 7, \"x\"\n8, NA, y\n")]
    [InlineData("buyer,a,b,notes\nx,7,3,\ny,,8,late\n")]
    [InlineData(",a,b\nx,7,3\ny,,8\n")]
    [InlineData(",buyer,a,b\n0,x,7,3\n1,y,,8\n")]
    [InlineData(",family,a,b\n0,x,7,3\n1,y,,8\n")]
    [InlineData("a\tb\nx\t7\t3\ny\tNA\t8\n")]
    [InlineData("buyer,a,b\nx,7,3,\ny,,8,\n")]
    [InlineData("buyer,item,value\nx,b,3\ny,b,8\nx,a,7\ny,a,\n")]
    [InlineData("Value;Item;Bidder;Note\n7;a;x;\n3;b;x;late\n8;b;y;\n")]
    [InlineData(",buyer,variable,value\n0,x,a,7\n1,x,b,3\n2,y,b,8\n")]
    public void Values_read_the_same_however_they_are_saved(string values) =>
        Assert.Equal(Clean, Show(Read(values: values)));

    [Theory]
    [InlineData("item\n", "buyer\n", " | ")]
    [InlineData("item\n", "buyer\nx\n", " | x")]
    [InlineData("item\na\n", "buyer,item,value\n", "a 0.. x1 | ")]
    [InlineData("item,units\na,0\nb,\n", "buyer,b\nx,\ny,-2\n", "a 0.. x0, b 0.. x1 | x, y b=-2")]
    [InlineData("item\na\n", "buyer,item,value\nx,a,\ny,,\n", "a 0.. x1 | x, y")]
    [InlineData(
        "item\no\nnone\n", "buyer,item,value\nNA,none,1\n007,o,2\n", "o 0.. x1, none 0.. x1 | NA none=1, 007 o=2")]
    [InlineData("item\n1\n2\n", ",1,2\n1,2,1\n2,1,2\n", "1 0.. x1, 2 0.. x1 | 1 1=2 2=1, 2 1=1 2=2")]
    [InlineData("item\ne\u0301\n", "buyer,\u00E9\n\"5\"\", x\",1\n", "\u00E9 0.. x1 | 5\", x \u00E9=1")]
    [InlineData("item\na\n", "buyer,a\nx,1\ny,2\nTotal,9\n", "a 0.. x1 | x a=1, y a=2, Total a=9")]
    public void Odd_markets_are_valid(string items, string values, string market) =>
        Assert.Equal(market, Show(Read(items, values)));

    [Fact]
    public void A_table_that_could_be_wide_or_long_needs_the_layout()
    {
        const string items = "item\nitem\nvalue\n1\n", values = "buyer,item,value\nx,1,2\n";
        Assert.Contains("--layout long or --layout wide", Refusal(() => Read(items, values)));
        Assert.EndsWith("x 1=2", Show(Read(items, values, new() { Layout = TableLayout.Long })));
        Assert.EndsWith("x item=1 value=2", Show(Read(items, values, new() { Layout = TableLayout.Wide })));
    }

    [Fact]
    public void A_header_that_splits_two_ways_needs_the_delimiter()
    {
        const string items = "item,lot,x;name;max\n0;a;3\n";
        Assert.Contains("--delimiter comma or --delimiter semicolon", Refusal(() => Read(items)));
        Assert.Equal("a 0..3 x1 | ", Show(Read(items, "buyer;a", new() { Delimiter = ';' })));
    }

    [Fact]
    public void Buyers_may_be_put_in_groups()
    {
        Write("Buyers.CSV", "Group;Buyer\nNA;y\n");
        Assert.Equal([null, "NA"], Read().Groups);
    }

    [Fact]
    public void A_sparse_market_takes_memory_for_its_entries_only()
    {
        var numbers = Enumerable.Range(0, 50_000);
        var market = Read(
            "item\n" + string.Concat(numbers.Select(n => $"i{n}\n")),
            "buyer,item,value\n" + string.Concat(numbers.Select(n => $"b{n},i{n},{n}\n")));
        Assert.Equal(50_000, market.Values.CellCount);
        Assert.Equal(49_999, market.ValuesOf(49_999)[49_999]);
    }
}
