using Mapr.Core.Generation;
using Mapr.Core.Markets;
using Mapr.Experiments.Hocon;

namespace Mapr.Experiments.Scenarios;

/// <summary>The `generate` block of a scenario, which the flags of `mapr generate` fill too.</summary>
internal static class RecipeSettings
{
    public static MarketRecipe Read(Setting block)
    {
        block.AllowOnly(
            "preset", "buyers", "items", "units", "choices", "values", "income-effect", "bands", "scale", "seed");
        var start = block["preset"].OneOf([.. MarketRecipe.Presets.Keys]) is { } preset
            ? MarketRecipe.Presets[preset]
            : new MarketRecipe();
        var recipe = new MarketRecipe
        {
            Buyers = block["buyers"].Whole(0, Limits.Buyers) ?? start.Buyers,
            Items = block["items"].Whole(0, Limits.Items) ?? start.Items,
            Units = block["units"].Whole(0, Limits.Units) ?? start.Units,
            Choices = block["choices"].Whole(0, Limits.Items) ?? start.Choices,
            Values = block["values"].Choice<ValueModel>() ?? start.Values,
            Bands = block["bands"].Choice<PriceBands>() ?? start.Bands,
            Scale = block["scale"].Whole(MarketRecipe.LeastScale, MarketRecipe.GreatestScale) ?? start.Scale,
        };
        if (block["income-effect"] is { Number: { } power } effect)
        {
            recipe = recipe.Values != ValueModel.Income ? throw effect.Mistake("needs `values = income`")
                : power is >= 0 and <= 1 ? recipe with { IncomeEffect = power }
                : throw effect.Mistake("must be from 0 to 1");
        }

        return (long)recipe.Buyers * recipe.ChoicesEach <= Limits.Values
            ? recipe
            : throw block["choices"]
                .Mistake($"times the buyers must be at most {Limits.Values:N0} values; give each buyer fewer choices");
    }
}
