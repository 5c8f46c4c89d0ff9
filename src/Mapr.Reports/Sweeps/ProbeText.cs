using Mapr.Experiments;
using Mapr.Files.Output;

namespace Mapr.Reports.Sweeps;

/// <summary>What an experiment's report says of its probe, beside the measures.</summary>
internal static class ProbeText
{
    /// <summary>The smallest market in which a lie was found to pay; null if there is none.</summary>
    public static (string Sentence, string Command)? OnSmallest(ExperimentResult result)
    {
        if (result.Summary.SmallestManipulable is not var (run, market))
        {
            return null;
        }

        return (
            $"The smallest market in which a lie was found to pay has {InWords.Count(market.Buyers, "buyer")} and "
                + $"{InWords.Count(market.Items, "item")} (run {run + 1}). "
                + "To inspect it, run this in the results' folder:",
            RepeatCommand.Of(result, run, "manipulate", "--all"));
    }
}
