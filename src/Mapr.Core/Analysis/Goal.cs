namespace Mapr.Core.Analysis;

/// <summary>What manipulators want.</summary>
/// <param name="Members">One buyer, or several who act together and share their profits.</param>
/// <param name="Raise">An item whose expected price they maximise, at the least cost; null to maximise profit.</param>
internal sealed record Goal(IReadOnlyList<int> Members, int? Raise = null);
