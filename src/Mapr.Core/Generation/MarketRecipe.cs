namespace Mapr.Core.Generation;

/// <summary>Everything but the seed that fixes a synthetic market.</summary>
internal sealed record MarketRecipe
{
    public const long LeastScale = 5;
    public const long GreatestScale = 1_000_000_000_000;

    public static IReadOnlyDictionary<string, MarketRecipe> Presets { get; } = new Dictionary<string, MarketRecipe>
    {
        ["town"] = new() { Buyers = 1_000_000, Items = 1000, Units = 10, Choices = 10 },
        ["uniform"] = new() { Buyers = 1000, Items = 1000, Values = ValueModel.Independent, Bands = PriceBands.None },
        ["correlated"] = new() { Buyers = 1000, Items = 1000, Bands = PriceBands.None },
    };

    public int Buyers { get; init; } = 100;

    public int Items { get; init; } = 10;

    /// <summary>Of each item.</summary>
    public int Units { get; init; } = 1;

    /// <summary>How many items each buyer values; null, or more than there are, for all.</summary>
    public int? Choices { get; init; }

    public ValueModel Values { get; init; } = ValueModel.Quality;

    /// <summary>In the income model, values are proportional to income to this power.</summary>
    public decimal IncomeEffect { get; init; } = 1;

    public PriceBands Bands { get; init; } = PriceBands.Wide;

    /// <summary>The amount that values stay below, before income scales them.</summary>
    public long Scale { get; init; } = 1_000_000;

    public int ChoicesEach => Math.Min(Choices ?? Items, Items);
}
