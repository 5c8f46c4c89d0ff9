using Mapr.Core.Measures;
using Mapr.Experiments.Runs;
using Mapr.Experiments.Sweeps;

namespace Mapr.Experiments.Statistics;

/// <summary>A run whose probe of every buyer found that someone can gain by lying.</summary>
/// <param name="Index">Its place in the experiment.</param>
/// <param name="Market">That of its cell.</param>
internal sealed record ManipulableRun(int Index, CellMarket Market)
{
    /// <summary>
    /// The first of those with the fewest buyers, and then the fewest items; null if there is none. A series is left
    /// out, since no command can set up one of its later launches.
    /// </summary>
    public static ManipulableRun? Smallest(
        Experiment experiment, IReadOnlyList<CellMarket> markets, Func<int, RunResult> resultOf) => (
        from cell in experiment.Cells
        where cell.Scenario is { Probe: { Buyers: null }, Launches: null }
        let market = markets[cell.Index]
        orderby market.Buyers, market.Items
        from run in Enumerable.Range(cell.Index * experiment.Replications, experiment.Replications)
        where resultOf(run).Figure(Treatment.Auction, Measure.Manipulable) == 1
        select new ManipulableRun(run, market)).FirstOrDefault();
}
