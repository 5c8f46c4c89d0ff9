using Mapr.Experiments.Sweeps;
using Mapr.Files.Output;

namespace Mapr.Experiments.Runs;

/// <summary>What the reader of an experiment must be told about its markets.</summary>
/// <param name="experiment">The experiment.</param>
/// <param name="markets">Each cell's.</param>
internal sealed class MarketStatement(Experiment experiment, IReadOnlyList<CellMarket> markets)
{
    private const int MostSentences = 3;

    /// <summary>What is data and what is assumed. Empty unless a population was built.</summary>
    public IEnumerable<string> DataAndAssumptions => OriginWording.Of(markets.Select(market => market.Origin));

    /// <summary>What the rules really come to, and where they could mislead.</summary>
    public IEnumerable<string> OnRules =>
    [
        .. markets.SelectMany(market => market.Reserves).Distinct().ToArray() is [_, ..] kept
            ? [$"Reserves: {InWords.Some(kept)}. They act only at an item's cap; below it, price decides."]
            : (string[])[],
        .. markets.SelectMany(market => market.Notes).Distinct().Take(MostSentences),
        .. OnUnequalReserves,
    ];

    /// <summary>A warning if lotteries that draw reserves first are compared with a queue.</summary>
    public IEnumerable<string> OnUnequalReserves
    {
        get
        {
            var reserving = experiment.Cells.Where(cell => markets[cell.Index].Reserves is not [])
                .Select(cell => cell.Scenario).ToArray();
            bool drawsFirst =
                reserving.Any(one => one.Settings.Mechanism.CallsLotteries && !one.Root["reserve-rule"].Exists);
            bool hasQueue = experiment.HasBaselines || reserving.Any(one => one.Settings.Mechanism.DrawsQueue);
            return drawsFirst && hasQueue
                ? [
                    "The two reserve rules differ. MAPR draws the reserved units first and lets the group enter "
                    + "the open draws too, while a queue treats a reserve as a minimum. So the group does better under "
                    + "MAPR even at the same prices. `--set reserve-rule=minimum` compares like with like.",
                ]
                : [];
        }
    }
}
