namespace Mapr.Files.Tests.Input;

public class AmountTests : MarketFiles
{
    [Theory]
    [InlineData("$179,600", "179600")]
    [InlineData("1 250,50", "1250.5")]
    [InlineData("1.234,5 €", "1234.5")]
    [InlineData("1'234.5", "1234.5")]
    [InlineData("1,79,600", "179600")]
    [InlineData("1e6", "1000000")]
    [InlineData("2.5E-3", "0.0025")]
    [InlineData("($5.10)", "-5.1")]
    [InlineData("\u22125", "-5")]
    [InlineData("$ -", "0")]
    [InlineData("1000000000000000000", "1000000000000000000")]
    public void An_amount_is_read_exactly(string written, string amount) =>
        Assert.EndsWith($"x a={amount}", Show(Read(values: $"buyer;a\nx;{written}\n")));

    [Theory]
    [InlineData("5.0", "1")]
    [InlineData("5.250e0", "0.01")]
    public void The_tick_is_the_finest_place_in_use(string written, string tick) =>
        Assert.Equal(tick, Read(values: $"buyer,a\nx,{written}\n").Tick.Format(1));

    [Fact]
    public void A_finer_amount_rescales_those_before_it() => Assert.Equal(
        "a 5..6.5 x1 | x a=7, y, z a=0.25",
        Show(Read("item,floor,cap\na,5,6.5\n", "buyer,item,value\nx,a,7\ny,a,\nz,a,0.25\n")));

    [Fact]
    public void Amounts_must_be_multiples_of_a_given_tick()
    {
        Assert.Equal(28, Read(options: new() { Tick = 0.25m }).ValuesOf(0)[0]);
        Assert.StartsWith(
            "items.csv, row 2, column 2 'floor': '5' is not a multiple of the tick 2.\n",
            Refusal(() => Read(options: new() { Tick = 2 })));
    }

    [Fact]
    public void Three_digits_after_a_mark_are_settled_by_other_amounts_or_the_delimiter()
    {
        Assert.EndsWith("x a=1250, y a=2.5", Show(Read(values: "buyer;a\nx;1.250\ny;2,5\n")));
        Assert.EndsWith("x a=1.25 b=1250", Show(Read(values: "buyer,a,b\nx,1.250,\"1,250\"\n")));
    }

    [Fact]
    public void Three_digits_after_a_mark_otherwise_need_the_flag()
    {
        const string values = "buyer;a\nx;1.250\n";
        Assert.Contains(
            "1250 or 1.250 with three decimals; settle it with --decimal", Refusal(() => Read(Items, values)));
        Assert.EndsWith("x a=1250", Show(Read(Items, values, new() { DecimalMark = ',' })));
        Assert.EndsWith("x a=1.25", Show(Read(Items, values, new() { DecimalMark = '.' })));
    }
}
