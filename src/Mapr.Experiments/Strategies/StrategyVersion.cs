using Mapr.Experiments.Hocon;

namespace Mapr.Experiments.Strategies;

/// <summary>
/// The key `version` of an `informed` or `best-response` entry. With 1, its buyers choose as in release 1.1.
/// </summary>
internal static class StrategyVersion
{
    public const string Key = "version";

    public static bool IsFormer(Setting entry) => entry[Key].Whole(1, 2) == 1;
}
