using Mapr.Core.Markets;
using Mapr.Core.Measures;
using Mapr.Experiments.Hocon;
using Mapr.Files.Input;
using Mapr.Files.Output;

namespace Mapr.Experiments.Scenarios;

/// <summary>The keys `by` and `weights` of a scenario.</summary>
internal static class BreakdownSettings
{
    private const decimal LargestWeight = 1_000_000;

    private static readonly string[] IncomeBands = ["low", "middle", "high"];

    public static void ReadTraits(Scenario scenario, Setting list)
    {
        string[] traits = [.. list.Elements.Select(TraitIn).Where(trait => !IsGroup(trait))
            .Distinct(StringComparer.OrdinalIgnoreCase)];
        scenario.Breakdown = scenario.Breakdown with { Traits = traits };
        AskFor(scenario, traits);
    }

    public static void ReadWeights(Scenario scenario, Setting block)
    {
        scenario.Breakdown = scenario.Breakdown with
        {
            Weights = [.. block.Keys.Select(trait => (Names.Normalize(trait), WeightsIn(block[trait])))],
        };
        AskFor(scenario, scenario.Breakdown.Weights.Select(weights => weights.Trait));
    }

    /// <summary>Refuses a trait or a value that the market lacks, since a misspelt one would be ignored.</summary>
    public static void Check(Scenario scenario, Market market)
    {
        foreach (var trait in scenario.Root["by"].Elements)
        {
            ValuesOf(TraitIn(trait), trait, market);
        }

        var block = scenario.Root["weights"];
        foreach (string trait in block.Keys)
        {
            string[] known = ValuesOf(Names.Normalize(trait), block[trait], market);

            // A small synthetic market may happen to have nobody in one of the income bands.
            known = known.Except(IncomeBands).Any() || (scenario.Recipe is null && market.Origin is null)
                ? known : IncomeBands;
            var unknown = block[trait].Leaves.Where(leaf => !known.Contains(Names.Normalize(leaf.Key)));
            foreach (var (value, weight) in unknown)
            {
                throw weight.Mistake($"weighs '{value}', which no buyer has. {Setting.Suggest(value, known)}");
            }
        }

        if (block.Exists && scenario.Breakdown.MeanWeightIn(market) == 0)
        {
            throw block.Mistake("gives every buyer the weight 0");
        }
    }

    private static string[] ValuesOf(string trait, Setting place, Market market)
    {
        if (market.FindTrait(trait) is { } values)
        {
            return [.. values.OfType<string>().Distinct()];
        }

        var known = market.Traits.Select(other => other.Name).Concat(market.Groups is null ? [] : [BuyerTrait.Group]);
        throw place.Mistake($"names '{trait}', which is neither a column of the buyers table nor a trait of the buyers"
            + (known.Any() ? $". Others that can be used: {InWords.Some(known)}" : ""));
    }

    private static string TraitIn(Setting element) => Names.Normalize(element.Required.Text!) is var trait
        && !Measure.IsAbout(Measure.Of(Measure.ServedOfTrait, trait, ""), Measure.ServedOfStrategy)
        && (IsGroup(trait) || !Measure.IsAbout(Measure.Of(Measure.ServedOfTrait, trait, ""), Measure.ServedOfGroup))
            ? trait
            : throw element.Mistake($"cannot be '{trait}', whose measures would be taken for those of strategies or "
                + "groups. Rename the column");

    // Leaves, so that a value with a point in it, such as 1.5, needs no quotes.
    private static Dictionary<string, double> WeightsIn(Setting block) => block.Leaves
        .DistinctBy(leaf => Names.Normalize(leaf.Key))
        .ToDictionary(
            leaf => Names.Normalize(leaf.Key),
            leaf => leaf.Value.Required.Number is >= 0 and <= LargestWeight and { } weight ? (double)weight
                : throw leaf.Value.Mistake($"must be from 0 to {LargestWeight:N0}"));

    private static bool IsGroup(string trait) => trait.Equals(BuyerTrait.Group, StringComparison.OrdinalIgnoreCase);

    private static void AskFor(Scenario scenario, IEnumerable<string> traits) =>
        scenario.ReadOptions = scenario.ReadOptions with
        {
            Traits = [.. scenario.ReadOptions.Traits
                .Union(traits.Where(trait => !IsGroup(trait)), StringComparer.OrdinalIgnoreCase)],
        };
}
