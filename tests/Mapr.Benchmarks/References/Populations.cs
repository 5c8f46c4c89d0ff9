using System.Diagnostics;
using Mapr.Core.Generation;
using Mapr.Core.Markets;

namespace Mapr.Benchmarks.References;

/// <summary>Makes the town in memory, or builds as many buyers and values from uneven counts for its items.</summary>
internal static class Populations
{
    public static TimeSpan Measure(string kind)
    {
        var recipe = MarketRecipe.Presets["town"];
        var generator = new MarketGenerator(recipe, 1);
        int mean = recipe.Buyers / recipe.Items;
        var counts = new Market(Tick.One, generator.Items, [], ValueTable.Of(recipe.Items, []))
        {
            KnownDemand = new()
            {
                Counts = [.. generator.Items.Select((_, item) =>
                    new ApplicantCount(item, null, mean / 5 * (1 + (item % 5 * 2))))],
                MarketPrices = new long?[recipe.Items],
            },
        };

        var clock = Stopwatch.StartNew();
        var market = kind == "town" ? generator.MakeMarket()
            : PopulationBuilder.Build(counts, new() { Choices = recipe.ChoicesEach }, 1);
        return market.Buyers.Count == recipe.Buyers ? clock.Elapsed
            : throw new InvalidOperationException("The two populations differ in size.");
    }
}
