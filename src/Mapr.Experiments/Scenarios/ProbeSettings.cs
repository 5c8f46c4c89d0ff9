using Mapr.Core.Analysis;
using Mapr.Core.Markets;
using Mapr.Experiments.Hocon;

namespace Mapr.Experiments.Scenarios;

/// <summary>The `probe` block of a scenario.</summary>
internal static class ProbeSettings
{
    public static Probe Read(Setting block)
    {
        block.AllowOnly("buyers", "budget");
        var buyers = block["buyers"];
        bool takesAll = "all".Equals(buyers.Text, StringComparison.OrdinalIgnoreCase);
        return !takesAll && buyers.Text is { } text && (Setting.NumberIn(text) is null || text.EndsWith('%'))
            ? throw buyers.Mistake($"must be a number of buyers, whom the seed picks, or `all`, not '{text}'")
            : new(takesAll ? null : buyers.Whole(1, Limits.Buyers) ?? 1, block["budget"].Whole(1L, int.MaxValue));
    }
}
