using Mapr.Core.Measures;

namespace Mapr.Core.Games;

/// <summary>What happens at some shares of strategies. Amounts are in the market's units.</summary>
/// <param name="Regret">The most that a buyer would gain by switching.</param>
/// <param name="RegretInterval">Its 95% interval.</param>
/// <param name="Levels">
/// Welfare, revenue, buyer surplus and the shares served, by the names that experiments use.
/// </param>
/// <param name="Changes">The same, less what they are when all are sincere.</param>
internal sealed record Play(
    double Regret,
    (double Low, double High) RegretInterval,
    IReadOnlyDictionary<string, SampleMean> Levels,
    IReadOnlyDictionary<string, SampleMean> Changes);
