namespace Mapr.Files.Results;

/// <summary>The tables of an auction's result, of which a CSV file holds one.</summary>
public enum OutcomeTable
{
    /// <summary>What each buyer got and paid.</summary>
    Buyers,

    /// <summary>Each item's price and sales.</summary>
    Items,

    /// <summary>Each draw.</summary>
    Lotteries,
}
