namespace Mapr.Experiments.Runs;

/// <summary>A <see cref="RunOrder"/> as it is described to another process.</summary>
internal sealed record RemoteOrder(int Index, ulong Seed, string ScenarioJson);
