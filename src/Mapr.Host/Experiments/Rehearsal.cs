using Mapr.Core.Measures;
using Mapr.Host.Running;

namespace Mapr.Host.Experiments;

/// <summary>
/// Sets up one run of every cell without running it, so that a mistake in the last cell is reported before the first
/// is run, and learns on the way how much memory a run needs.
/// </summary>
internal sealed class Rehearsal
{
    public Rehearsal(Experiment experiment, ulong seed, MarketCache markets, Job job)
    {
        ulong first = experiment.SeedOf(0, seed);
        bool leavesGroupsOut = false;
        foreach (var scenario in experiment.Cells.Select(cell => cell.Scenario))
        {
            job.Cancellation.ThrowIfCancellationRequested();
            var market = scenario.LoadMarket(first, markets.Read);
            var settings = scenario.SettingsFor(first);
            RoundsForecast.Vet(scenario.Strategies.ProfileFor(market, settings, job), settings, job, quietly: true);
            BytesPerRun = Math.Max(BytesPerRun, MemoryForecast.Of(market, scenario.Engine));
            leavesGroupsOut |= market.Groups?.OfType<string>().Distinct().Count() > OutcomeMeasures.MostGroups;
        }

        if (leavesGroupsOut)
        {
            job.Tell($"Only the {OutcomeMeasures.MostGroups} largest groups are measured.");
        }
    }

    /// <summary>An estimate for the largest cell.</summary>
    public long BytesPerRun { get; } = 1;

    /// <summary>How many runs may go side by side. One always may.</summary>
    public int RunsWithin(long bytes, int most) => (int)Math.Clamp(bytes / BytesPerRun, 1, most);
}
