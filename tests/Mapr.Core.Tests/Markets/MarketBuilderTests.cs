using Mapr.Core.Markets;

namespace Mapr.Core.Tests.Markets;

public class MarketBuilderTests
{
    [Fact]
    public void The_tick_is_the_finest_decimal_place_in_use()
    {
        var market = new MarketBuilder().AddItem("a", 0.1m, 5.000m).AddBuyer("1", 0.35m).Build();

        Assert.Equal(
            (0.01m, 10, 500, 35),
            (market.Tick.Size, market.Items[0].Floor, market.Items[0].Cap, market.ValuesOf(0)[0]));
    }

    [Theory]
    [InlineData(0.25, -3, "-0.75")]
    [InlineData(0.01, 1200, "12")]
    [InlineData(500, 3, "1500")]
    [InlineData(0.001, 0, "0")]
    public void Amounts_are_written_exactly_in_the_user_s_units(decimal size, long ticks, string text) =>
        Assert.Equal(text, new Tick(size).Format(ticks));

    [Fact]
    public void Mistakes_name_their_cause()
    {
        Refuses("floor 5 above its cap 4", builder => builder.AddItem("b", 5, 4));
        Refuses("Two items are called 'a'", builder => builder.AddItem("a"));
        Refuses("has 2 values for 1 items", builder => builder.AddBuyer("1", 1, 2));
        Refuses("unknown item 'z'", builder => builder.AddBuyer("1", new Dictionary<string, decimal> { ["z"] = 1 }));
        Refuses("7 is not a multiple of the tick 2", builder => builder.AddBuyer("1", 7).Build(new Tick(2)));
        Refuses("beyond the limit", builder => builder.AddBuyer("1", 1e19m).Build());
        Refuses("needs 1 to 1000000 chances, not 0", builder => builder.AddBuyer("1", 1).SetChances("1", 0));
        Refuses("chances, not 1000001", builder => builder.AddBuyer("1", 1).SetChances("1", 1_000_001));
        Refuses("no buyer '1'", builder => builder.SetPriority("1", 0));
        Refuses("no item 'z'", builder => builder.AddBuyer("1", 1).SetPriority("1", "z", 0));
        Refuses("a priority below", builder => builder.AddBuyer("1", 1).SetPriority("1", int.MaxValue));
        Refuses("0 unit(s) left to reserve", builder => builder.AddReserve("a", "old", 1).AddReserve("a", "young", 1));
        Refuses("kept for 'old', which nobody is in", builder => builder.AddReserve("a", "old", 1).Build());

        static void Refuses(string cause, Action<MarketBuilder> mistake) =>
            Assert.Contains(
                cause,
                Assert.Throws<InvalidInputException>(() => mistake(new MarketBuilder().AddItem("a"))).Message);
    }
}
