namespace Mapr.Core.Analysis;

/// <summary>What manipulators want.</summary>
/// <param name="Members">The index of one buyer, or of several who act together and share their profits.</param>
/// <param name="Raise">An item whose expected price they maximise, at the least cost; null to maximise profit.</param>
public sealed record Goal(IReadOnlyList<int> Members, int? Raise = null);
