using Mapr.Core.Chance;
using Mapr.Core.Generation;
using Mapr.Core.Markets;

namespace Mapr.Core.Launches;

/// <summary>
/// The buyers of a series in the order they come: the market's own, and then newcomers from its generator or, with
/// replacement, from among its buyers. The nth is the same under every policy, so that series can be paired.
/// </summary>
internal sealed class Arrivals(Market market, MarketRecipe? recipe, ulong marketSeed, ulong seed)
{
    private readonly MarketGenerator? generator = recipe is null ? null : new(recipe, marketSeed);
    private readonly ulong drawSeed = Draws.Derive(seed, $"arrivals");

    private readonly ILookup<int, (int Item, int Priority)>? itemPriorities =
        market.Rules.ItemPriorities?.ToLookup(entry => entry.Key.Buyer, entry => (entry.Key.Item, entry.Value));

    /// <summary>Counted from 0.</summary>
    public Applicant this[int number]
    {
        get
        {
            if (number < market.Buyers.Count)
            {
                return Like(number, market.Buyers[number], market.ValuesOf(number));
            }

            var random = SeededRandom.Stream(drawSeed, number);
            if (generator is null)
            {
                int drawn = market.Buyers.Count > 0
                    ? (int)random.Below(market.Buyers.Count)
                    : throw new InvalidInputException("Newcomers are drawn from the market's buyers, and it has none.");
                return Like(drawn, $"{market.Buyers[drawn]}#{number + 1}", market.ValuesOf(drawn));
            }

            // Her stream comes from the run's seed, so that newcomers vary even where the market's seed is fixed.
            var (items, amounts) = (new int[recipe!.ChoicesEach], new long[recipe.ChoicesEach]);
            string? group = generator.MakeBuyer(random, items, amounts);
            var (name, values) = (MarketGenerator.BuyerName(number), new Valuation(items, amounts, 0, items.Length));

            // In a generated market, her group decides her rules and is her one trait.
            var (_, chances, priority) = market.Rules.OfGroups?.LastOrDefault(rule => rule.Group == group) ?? default;
            return new Applicant(name, values, group)
            {
                Traits = [.. market.Traits.Select(_ => group)],
                Chances = chances ?? 1,
                Priority = priority ?? RationingRules.NoPriority,
            };
        }
    }

    private Applicant Like(int buyer, string name, Valuation values) => new(name, values, market.Groups?[buyer])
    {
        Traits = [.. market.Traits.Select(trait => trait.Values[buyer])],
        Chances = market.Rules.ChancesOf(buyer),
        Priority = market.Rules.Priorities?[buyer] ?? RationingRules.NoPriority,
        ItemPriorities = itemPriorities is null ? [] : [.. itemPriorities[buyer]],
    };
}
