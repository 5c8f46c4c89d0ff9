using System.Globalization;
using Mapr.Core.Chance;
using Mapr.Core.Markets;

namespace Mapr.Core.Generation;

/// <summary>
/// Makes a synthetic market one buyer at a time. Each item and buyer has a random stream of its own, so a larger
/// population starts with the buyers of a smaller one. Only integer and decimal arithmetic is used, which gives the
/// same digits on every platform.
/// </summary>
internal sealed class MarketGenerator
{
    // The incomes that split the population into thirds: e^(0.4 z) at z = -0.4307 and 0.4307.
    private const decimal LowIncome = 0.8417m;
    private const decimal HighIncome = 1.1880m;

    private readonly MarketRecipe recipe;
    private readonly ulong seed;
    private readonly long[] qualities;
    private readonly long noise;
    private readonly bool[] chosen;

    public MarketGenerator(MarketRecipe recipe, ulong seed)
    {
        this.recipe = recipe;
        this.seed = seed;
        noise = recipe.Values == ValueModel.Independent ? recipe.Scale : recipe.Scale / 5;
        qualities = new long[recipe.Items];
        chosen = new bool[recipe.Items];
        Items = [.. Enumerable.Range(0, recipe.Items).Select(MakeItem)];
    }

    public IReadOnlyList<Item> Items { get; }

    public static string BuyerName(int buyer) => string.Create(CultureInfo.InvariantCulture, $"b{buyer + 1}");

    /// <summary>
    /// Writes a buyer's items, ascending, and her values for them. Returns her income band, if she has one.
    /// </summary>
    public string? MakeBuyer(int buyer, Span<int> items, Span<long> values) =>
        MakeBuyer(SeededRandom.Stream(seed, buyer), items, values);

    public string? MakeBuyer(SeededRandom random, Span<int> items, Span<long> values)
    {
        Choose(ref random, items);
        for (int cell = 0; cell < items.Length; cell++)
        {
            values[cell] = qualities[items[cell]] + random.Below(noise);
        }

        if (recipe.Values != ValueModel.Income)
        {
            return null;
        }

        decimal logIncome = Incomes.LogDeviation * Incomes.DrawNormal(ref random) / 1_000_000, income = Exp(logIncome);
        decimal factor = recipe.IncomeEffect == 1 ? income : Exp(logIncome * recipe.IncomeEffect);
        foreach (ref long value in values)
        {
            value = (long)(value * factor);
        }

        return Incomes.Bands[income < LowIncome ? 0 : income < HighIncome ? 1 : 2];
    }

    public Market MakeMarket()
    {
        int width = recipe.ChoicesEach;
        int[] items = GC.AllocateUninitializedArray<int>(recipe.Buyers * width);
        long[] values = GC.AllocateUninitializedArray<long>(items.Length);
        string?[]? groups = recipe.Values == ValueModel.Income ? new string?[recipe.Buyers] : null;
        for (int buyer = 0; buyer < recipe.Buyers; buyer++)
        {
            string? group = MakeBuyer(buyer, items.AsSpan(buyer * width, width), values.AsSpan(buyer * width, width));
            groups?[buyer] = group;
        }

        int[] rowStarts = [.. Enumerable.Range(0, recipe.Buyers + 1).Select(buyer => buyer * width)];
        string[] names = [.. Enumerable.Range(0, recipe.Buyers).Select(BuyerName)];
        return new Market(Tick.One, Items, names, ValueTable.FromRows(recipe.Items, rowStarts, items, values), groups)
        {
            Traits = groups is null ? [] : [new(BuyerTrait.Income, groups)],
            PossibleGroups = groups is null ? [] : Incomes.Bands,
        };
    }

    /// <summary>Sums the series for e^x in decimals, since stored seeds depend on these digits.</summary>
    private static decimal Exp(decimal exponent)
    {
        decimal sum = 1;
        for (int order = 16; order > 0; order--)
        {
            sum = decimal.Round(1 + (sum * exponent / order), 9);
        }

        return sum;
    }

    private Item MakeItem(int item)
    {
        var random = SeededRandom.Stream(seed, ~item);
        long quality = qualities[item] = random.Below(recipe.Scale - noise);
        long width = random.Below((recipe.Scale / (recipe.Bands == PriceBands.Narrow ? 20 : 4)) + 1);
        string name = string.Create(CultureInfo.InvariantCulture, $"i{item + 1}");
        return recipe.Bands == PriceBands.None
            ? new(name, 0, null, recipe.Units)
            : new(name, quality, quality + width, recipe.Units);
    }

    /// <summary>Floyd's sampling: one draw for each choice, however many items there are.</summary>
    private void Choose(ref SeededRandom random, Span<int> items)
    {
        bool takesAll = items.Length == recipe.Items;
        for (int cell = 0, top = recipe.Items - items.Length; cell < items.Length; cell++, top++)
        {
            int drawn = takesAll ? top : (int)random.Below(top + 1);
            chosen[items[cell] = chosen[drawn] ? top : drawn] = true;
        }

        foreach (int item in items)
        {
            chosen[item] = false;
        }

        if (!takesAll)
        {
            items.Sort();
        }
    }
}
