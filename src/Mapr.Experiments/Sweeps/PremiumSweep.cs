using Mapr.Core;
using Mapr.Experiments.Scenarios;

namespace Mapr.Experiments.Sweeps;

/// <summary>
/// Counts and rankings cannot tell how much people would pay, and that one guess decides most answers. So an experiment
/// that says nothing of `assume.premium` is run under several.
/// </summary>
internal static class PremiumSweep
{
    public static Experiment AddTo(Experiment experiment, MarketCache markets, IProgress<ProgressReport>? progress)
    {
        var scenarios = experiment.Cells.Select(cell => cell.Scenario);
        bool NeedsPremium(Scenario scenario) =>
            markets.FromFiles(scenario) is { KnownDemand: { } known } market && known.NeedsPremium(market.Items);
        if (scenarios.Any(scenario => scenario.Root[AssumeSettings.Key]["premium"].Exists)
            || !scenarios.Any(NeedsPremium))
        {
            return experiment;
        }

        if (!scenarios.All(scenario => markets.FromFiles(scenario)?.KnownDemand is not null))
        {
            progress.Note(
                $"`{AssumeSettings.PremiumKey}` is not swept, since some of the markets have values of their own.");
            return experiment;
        }

        progress.Note($"The values are built on a guess at what buyers would pay, so `{AssumeSettings.PremiumKey}` is "
            + $"swept over {string.Join(", ", AssumeSettings.Premiums)}. Set or sweep it to choose others.");
        return experiment.AlsoSweeping(AssumeSettings.PremiumKey, AssumeSettings.Premiums);
    }
}
