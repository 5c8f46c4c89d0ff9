using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace CustomStrategies;

/// <summary>Remembers the items that she was refused at long odds, and passes them over in the next launch.</summary>
public sealed class Wary : LearningStrategy<IReadOnlyList<int>>
{
    /// <inheritdoc />
    public override IReadOnlyList<int> FirstMemory => [];

    /// <inheritdoc />
    public override Valuation ActOn(Buyer buyer, IReadOnlyList<int> memory) =>
        Valuation.Of(buyer.Values.Entries.Where(entry => !memory.Contains(entry.Item)));

    /// <inheritdoc />
    public override IReadOnlyList<int> Learn(Buyer buyer, IReadOnlyList<int> memory, LaunchResult result) =>
        [.. result.Rationed.Where(item => result.Published.Odds[item] < 0.2)];
}
