using Mapr.Core.Generation;
using MathNet.Numerics.Statistics;

namespace Mapr.Core.Tests.Generation;

public class MarketGeneratorTests
{
    [Fact]
    public void A_town_has_ten_choices_each_within_the_noise_above_the_floors()
    {
        var market = new MarketGenerator(MarketRecipe.Presets["town"] with { Buyers = 2000 }, 1).MakeMarket();

        Assert.All(market.Items, item =>
            Assert.True(item is { Floor: >= 0 and < 800_000, Units: 10 } && item.Cap - item.Floor <= 250_000));
        Assert.All(market.BuyerIndexes(), buyer =>
        {
            var entries = market.ValuesOf(buyer).Entries.ToArray();
            Assert.Equal(10, entries.DistinctBy(entry => entry.Item).Count());
            Assert.All(entries, entry => Assert.InRange(entry.Value - market.Items[entry.Item].Floor, 0, 199_999));
        });
    }

    [Fact]
    public void Incomes_are_log_normal_and_their_bands_are_thirds()
    {
        var recipe = new MarketRecipe { Buyers = 9000, Items = 1 };
        var plain = new MarketGenerator(recipe, 1).MakeMarket();
        var scaled = new MarketGenerator(recipe with { Values = ValueModel.Income }, 1).MakeMarket();
        var (mean, deviation) = plain
            .BuyerIndexes()
            .Select(buyer => Math.Log((double)scaled.ValuesOf(buyer)[0] / (double)plain.ValuesOf(buyer)[0]))
            .MeanStandardDeviation();

        Assert.Equal(0, mean, 0.02);
        Assert.Equal(0.4, deviation, 0.02);
        Assert.All(["low", "middle", "high"], band =>
            Assert.InRange(scaled.Groups.Count(group => group == band), 2800, 3200));
    }

    [Fact]
    public void A_larger_population_starts_with_the_buyers_of_a_smaller_one()
    {
        var recipe = new MarketRecipe { Buyers = 5, Choices = 3 };

        Assert.Equal(
            new MarketGenerator(recipe, 7).MakeMarket().ValuesOf(4).Entries,
            new MarketGenerator(recipe with { Buyers = 50 }, 7).MakeMarket().ValuesOf(4).Entries);
    }
}
