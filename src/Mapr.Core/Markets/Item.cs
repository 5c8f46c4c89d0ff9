namespace Mapr.Core.Markets;

/// <summary>A kind of good on sale. Amounts are in ticks.</summary>
/// <param name="Name">Its name, unique in the market.</param>
/// <param name="Floor">The lowest admissible price, where the auction starts.</param>
/// <param name="Cap">The highest admissible price, at least the floor; null for none.</param>
/// <param name="Units">How many identical units there are; with 0 it is not on offer.</param>
public sealed record Item(string Name, long Floor, long? Cap, int Units)
{
    /// <summary>Stands in place of an item's index for taking nothing, the paper's dummy item o.</summary>
    public const int Nothing = -1;
}
