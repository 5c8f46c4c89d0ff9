using Mapr.Core.Markets;

namespace Mapr.Core.Analysis;

/// <summary>The best that a search found for some manipulators.</summary>
/// <param name="Goal">Who they are and what they want.</param>
/// <param name="Values">The value function for each of them to act on.</param>
/// <param name="Sincere">What they get by telling the truth.</param>
/// <param name="Best">What they get by acting on those values.</param>
/// <param name="Gain">The difference, paired draw by draw when sampled.</param>
/// <param name="ProvedOptimal">Whether no value functions do better. Otherwise the gain is a lower bound.</param>
/// <param name="Tried">How many strategies were evaluated.</param>
/// <param name="Runs">The fresh auctions that the payoffs were measured on; null when they are exact.</param>
internal sealed record Manipulation(
    Goal Goal,
    IReadOnlyList<Valuation> Values,
    Payoff Sincere,
    Payoff Best,
    Payoff Gain,
    bool ProvedOptimal,
    int Tried,
    int? Runs);
