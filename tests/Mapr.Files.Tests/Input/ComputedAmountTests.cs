namespace Mapr.Files.Tests.Input;

public class ComputedAmountTests : MarketFiles
{
    [Theory]
    [InlineData("0.30000000000000004", "0.3")]
    [InlineData("0.0999999999999943", "0.1")]
    [InlineData("3.000000000000000444e-01", "0.3")]
    [InlineData("-2.9999999999999996", "-3")]
    [InlineData("123456789.10000001", "123456789.1")]
    [InlineData("5.551115123125783e-17", "0")]
    [InlineData("0.1234567890123456", "0.1234567890123456")]
    [InlineData("1234567890123.456", "1234567890123.456")]
    [InlineData("0.000000000001", "0.000000000001")]
    public void Only_noise_is_dropped(string written, string amount) =>
        Assert.Equal($"x a={amount}", ShowBuyers(Read(values: $"buyer,a\nx,{written}\n")));

    [Fact]
    public void A_tick_fine_enough_keeps_every_digit() => Assert.Equal(
        "x a=1.0000000000001", ShowBuyers(Read(Items, "buyer,a\nx,1.0000000000001\n", new() { Tick = 1e-13m })));

    [Theory]
    [InlineData("0.7312489021774351,0.0004127730915522846", "x a=0.73 b=0")]
    [InlineData("7.312489021774351234e-01,9.876543210987654321e+02", "x a=0.73 b=987.65")]
    [InlineData("812.7312489021774,0.12345678901234568", "x a=812.73 b=0.12")]
    [InlineData("0.123456789012345678901234567890,1e-300", "x a=0.12 b=0")]
    public void Computed_amounts_need_rounding(string amounts, string rounded)
    {
        string values = $"buyer,a,b\nx,{amounts}\n";
        Assert.Contains("--round", Refusal(() => Read(values: values)));
        Assert.Equal(rounded, ShowBuyers(Read(Items, values, new() { Round = 0.01m })));
    }

    [Fact]
    public void Rounding_sets_the_tick_and_says_how_far_it_moved_the_amounts()
    {
        var market = Read(Items, "buyer,a,b\nx,7.5,-7.5\ny,10,8\n", new() { Round = 5 });
        Assert.Equal((5, "a 5..5 x1, b 5.. x2 | x a=10 b=-10, y a=10 b=10"), (market.Tick.Size, Show(market)));
        Assert.Equal(
            "--round: moved 5 amounts to a multiple of 5, by at most 2.5 (values.csv, row 2, column 2 'a').\n", Notes);
        Assert.StartsWith("--round:", Refusal(() => Read(options: new() { Round = 5, Tick = 1 })));
    }

    [Theory]
    [InlineData(".")]
    [InlineData("#NULL!")]
    [InlineData("Missing")]
    [InlineData("-inf")]
    public void A_mark_for_a_missing_value_is_a_blank(string mark) =>
        Assert.Equal("x b=2.5", ShowBuyers(Read(values: $"buyer;a;b\nx;{mark};2,5\n")));

    [Fact]
    public void A_spreadsheets_error_is_not() =>
        Assert.Contains("leave the cell blank", Refusal(() => Read(values: "buyer,a\nx,#N/A\n")));
}
