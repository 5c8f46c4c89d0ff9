using System.Collections.Concurrent;
using Mapr.Core;
using Mapr.Core.Launches;
using Mapr.Core.Markets;
using Mapr.Experiments.Scenarios;

namespace Mapr.Experiments.Runs;

/// <summary>
/// How much memory a run needs, and how much the series that are going side by side have come to need.
/// </summary>
internal sealed class RunMemory
{
    // Generous: a buyer's actor; her name, ledger entries and measures; a value, true and as acted on.
    private const long BytesPerActor = 1500;
    private const long BytesPerBuyer = 500;
    private const long BytesPerValue = 40;
    private const long Megabyte = 1 << 20;

    private readonly ConcurrentDictionary<WaitingList, long> queues = [];

    /// <summary>A series that is certain not to fit is refused.</summary>
    public static long Of(Scenario scenario, Market market)
    {
        long peak = scenario.Launches?.LeastPeak(market.Buyers.Count, market.Items.Sum(item => (long)item.Units))
            ?? market.Buyers.Count;
        return scenario.Launches is not null && Excess(scenario, market, peak, others: 0) is { } excess
            ? throw scenario.Root["launches"].Mistake($"lets the queue grow to at least {excess}")
            : BytesFor(scenario, market, peak);
    }

    /// <summary>Stops a series whose queue has outgrown memory, while the runs so far can still be kept.</summary>
    public void VetQueue(WaitingList list, Scenario scenario, Market first, long buyers, int launch)
    {
        foreach (var over in queues.Keys.Where(queue => queue.IsOver))
        {
            queues.TryRemove(over, out _);
        }

        long hers = queues[list] = BytesFor(scenario, first, buyers);
        if (Excess(scenario, first, buyers, others: queues.Values.Sum() - hers) is { } excess)
        {
            throw new AuctionFailedException($"By launch {launch:N0} the queue has {excess}. Finished runs are kept.");
        }
    }

    private static string? Excess(Scenario scenario, Market market, long buyers, long others)
    {
        // The rest is for the collector to work in.
        long available = Math.Max(0, (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4 * 3) - others);
        long needed = BytesFor(scenario, market, buyers);
        bool isAllowed = buyers <= Limits.Buyers && buyers * ValuesEach(scenario, market) <= Limits.Values;
        return needed <= available && isAllowed ? null
            : $"{buyers:N0} buyers, who need about {needed / Megabyte:N0} MB, and "
                + (isAllowed ? $"{available / Megabyte:N0} MB is left" : "are more than a market may have")
                + $". Lower {(others > 0 ? "`--parallel`, " : "")}`arrivals` or `count`, or set `give-up-after`"
                + (scenario.Engine == Engine.Actors ? "; `--engine direct` needs far less" : "");
    }

    private static double ValuesEach(Scenario scenario, Market market) =>
        scenario.Recipe?.ChoicesEach ?? ((double)market.Values.CellCount / Math.Max(1, market.Buyers.Count));

    private static long BytesFor(Scenario scenario, Market market, long buyers) => (long)(buyers
        * (BytesPerBuyer + (scenario.Engine == Engine.Actors ? BytesPerActor : 0)
            + (ValuesEach(scenario, market) * BytesPerValue)));
}
