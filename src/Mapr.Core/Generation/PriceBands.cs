namespace Mapr.Core.Generation;

/// <summary>The floors and caps of synthetic items.</summary>
internal enum PriceBands
{
    /// <summary>Floors of 0 and no caps.</summary>
    None,

    /// <summary>The floor is the item's quality, and the cap is up to 5% of the scale above it.</summary>
    Narrow,

    /// <summary>The floor is the item's quality, and the cap is up to 25% of the scale above it.</summary>
    Wide,
}
