namespace Mapr.Core.Measures;

/// <summary>
/// What kind of thing a measure is. This decides its range, in <see cref="MeasureRanges"/>, and how it is written.
/// </summary>
internal enum Quantity
{
    /// <summary>Nothing is known about it, as with a measure of the user's own.</summary>
    Unknown,

    /// <summary>A count of the work that an auction did.</summary>
    Work,

    /// <summary>From 0 to 1, and written as a percentage.</summary>
    Share,

    /// <summary>From 0 to 1, and written as it is.</summary>
    Coefficient,

    /// <summary>The share of some buyers who are served, which the units on sale limit.</summary>
    ShareServed,

    /// <summary>A number of items.</summary>
    Items,

    /// <summary>A number of units.</summary>
    Units,

    /// <summary>The number of units that are not sold.</summary>
    UnitsUnsold,

    /// <summary>A number of buyers.</summary>
    People,

    /// <summary>A number of launches entered.</summary>
    Wait,

    /// <summary>The price of one unit. This and all that follow are amounts of money.</summary>
    Price,

    /// <summary>The mean price of the units on offer.</summary>
    PriceIndex,

    /// <summary>The mean profit of some buyers.</summary>
    Profit,

    /// <summary>One profit of a buyer less another, which may be negative.</summary>
    ChangeInProfit,

    /// <summary>The same, but never below 0.</summary>
    Gain,

    /// <summary>The value of all that is sold.</summary>
    Welfare,

    /// <summary>The sum of the prices paid.</summary>
    Revenue,

    /// <summary>The sum of the buyers' profits.</summary>
    Surplus,

    /// <summary>Revenue plus the profits of some of the buyers.</summary>
    RevenueAndProfits,

    /// <summary>Revenue plus each buyer's profit times her weight.</summary>
    WeightedWelfare,
}
