namespace Mapr.Core.Markets;

/// <summary>
/// Something known about each buyer, such as her income band. It serves reports, and no rule reads it.
/// </summary>
/// <param name="Name">Found whatever its case.</param>
/// <param name="Values">One for each buyer, null where she has none.</param>
internal sealed record BuyerTrait(string Name, IReadOnlyList<string?> Values)
{
    /// <summary>The name under which the buyers' groups count as a trait.</summary>
    public const string Group = "group";

    /// <summary>The trait of synthetic buyers: low, middle or high.</summary>
    public const string Income = "income";

    public bool IsCalled(string name) => Name.Equals(name, StringComparison.OrdinalIgnoreCase);
}
