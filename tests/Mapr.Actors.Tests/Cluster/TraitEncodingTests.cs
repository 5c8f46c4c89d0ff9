using Mapr.Actors.Cluster.Wire;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Actors.Tests.Cluster;

public class TraitEncodingTests
{
    [Fact]
    public void A_whole_market_arrives_with_its_buyers_traits()
    {
        var market = new MarketBuilder().AddItem("flat").AddBuyer("a", 1).AddBuyer("b", 2).AddBuyer("c", 3)
            .SetTrait("a", "income", "low").SetTrait("c", "income", "high").Build();
        var messages = MarketEncoder.Of(new StrategyProfile(market), [0, 1, 2], own: null).ToList();

        var decoder = new MarketDecoder(messages[0].MarketHead, own: null);
        messages[1..^1].ForEach(message => decoder.Add(message.Rows));

        Assert.Equal(["low", null, "high"], decoder.Finish().Market.FindTrait("Income"));
    }
}
