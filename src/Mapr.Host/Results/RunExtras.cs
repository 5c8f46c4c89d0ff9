namespace Mapr.Host.Results;

/// <summary>
/// What was asked for beside the outcome: a trace, the buyer to explain, and every row of a large market.
/// </summary>
internal sealed record RunExtras(bool Trace, int? Explained, bool All);
