using Mapr.Core.Launches;
using Mapr.Core.Markets;
using Mapr.Experiments.Hocon;

namespace Mapr.Experiments.Scenarios;

/// <summary>The `launches` block of a scenario.</summary>
internal static class LaunchSettings
{
    private const int MostLaunches = 100_000;

    public static LaunchRules Read(Setting block)
    {
        block.AllowOnly("count", "arrivals", "give-up-after", "extra-chance-after");
        int? Failures(string key, int least) =>
            "never".Equals(block[key].Text, StringComparison.OrdinalIgnoreCase) ? null
                : block[key].Whole(least, int.MaxValue);
        return new(
            block["count"].Required.Whole(1, MostLaunches)!.Value,
            block["arrivals"].Whole(0, Limits.Buyers),
            Failures("give-up-after", least: 1),
            Failures("extra-chance-after", least: 0));
    }
}
