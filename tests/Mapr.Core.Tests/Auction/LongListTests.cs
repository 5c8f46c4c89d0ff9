using Mapr.Core.Auction.LongSteps;
using Mapr.Core.Markets;
using Mapr.Core.Mechanisms;

namespace Mapr.Core.Tests.Auction;

public class LongListTests
{
    [Fact]
    public void Open_entries_are_those_neither_reached_nor_closed()
    {
        var random = new Random(1);
        var open = new OpenEntries(500);
        int[] Some() => [.. Enumerable.Range(0, 500).Where(_ => random.Next(3) == 0)];
        int[] reached = Some(), closed = Some();
        open.Find(buyer: 0, [], edition: 0);
        Array.ForEach(reached, open.MarkReached);
        Array.ForEach(closed, item => open.Close(0, item));

        for (int edition = 1; edition < 5; edition++)
        {
            int[] items = Some();
            int[] found = [.. open.Find(0, [.. items.Select(item => new Shortlists.Entry(item, 0))], edition)];
            Assert.Equal(items.Except(reached).Except(closed), found.Select(index => items[index]));
        }
    }

    [Fact]
    public void Identical_buyers_pay_what_each_item_is_worth_above_the_worst_unless_it_has_a_cap()
    {
        const int Size = 400;
        var builder = new MarketBuilder();
        decimal?[] values = [.. Enumerable.Range(0, Size).Select(item => (decimal?)1000 + (7 * item))];
        for (int index = 0; index < Size; index++)
        {
            builder.AddItem($"i{index}", 0, index % 10 == 0 ? 3 * index : null);
        }

        var market = values.Index().Aggregate(builder, (all, buyer) => all.AddBuyer($"b{buyer.Index}", values)).Build();

        Assert.All([Mechanism.Mapr, Mechanism.Priority], mechanism =>
        {
            var outcome = market.Run(new() { Mechanism = mechanism });
            Assert.Equal(market.Items.Select((item, index) => item.Cap ?? (7 * index)), outcome.Prices);
            Assert.Empty(outcome.Check());
        });
    }
}
