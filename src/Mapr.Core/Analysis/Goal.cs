using Mapr.Core.Markets;

namespace Mapr.Core.Analysis;

/// <summary>What manipulators want.</summary>
/// <param name="Members">The index of one buyer, or of several who act together and share their profits.</param>
/// <param name="Raise">An item whose expected price they maximise, at the least cost; null to maximise profit.</param>
public sealed record Goal(IReadOnlyList<int> Members, int? Raise = null)
{
    /// <summary>Why it is no goal in this market; null if it is one.</summary>
    internal string? MistakeIn(Market market)
    {
        HashSet<int> named = [];
        foreach (int buyer in Members)
        {
            if ((uint)buyer >= market.Buyers.Count)
            {
                return $"A goal names buyer index {buyer}, but the market has {market.Buyers.Count}, counted from 0.";
            }

            if (!named.Add(buyer))
            {
                return $"A goal names buyer '{market.Buyers[buyer]}' twice.";
            }
        }

        return named.Count == 0 ? "A goal needs at least one buyer."
            : Raise is { } item && (uint)item >= market.Items.Count
                ? $"A goal raises item index {item}, but the market has {market.Items.Count}, counted from 0."
            : null;
    }
}
