using Mapr.Core;
using Mapr.Experiments.Hocon;
using Mapr.Experiments.Scenarios;
using Mapr.Experiments.Strategies;
using Mapr.Files.Results;

namespace Mapr.Experiments.Auctions;

/// <summary>What checking a saved result against its market found.</summary>
public sealed class Verification
{
    internal const int MostFaults = 100;

    internal Verification(SavedResult saved, AuctionSetup setup, CancellationToken cancellation)
    {
        Seed = saved.Seed;
        Faults = [.. new ResultAudit(saved, setup.Profile).Faults(setup.Settings, cancellation).Take(MostFaults)];
    }

    /// <summary>What is wrong with it, up to 100 faults; empty when it is verified.</summary>
    public IReadOnlyList<string> Faults { get; }

    internal ulong Seed { get; }

    /// <summary>The scenario with the run's order, and its settings where the scenario has none of its own.</summary>
    internal static Scenario ScenarioOf(SavedResult saved, Scenario given)
    {
        var root = given.Root.Copy();
        var settings = new Setting(saved.Settings, "the result", "settings");
        root.Node!["order"] = saved.Order;
        foreach (string key in ScenarioKey.With(KeyTraits.SavedWithResult).Where(key => !root[key].Exists))
        {
            // A result may come from anyone, so it never gets to name code to run.
            if (key == "strategies"
                && new StrategyRules(settings[key]).Rules.Any(rule => rule.Kind.Name == StrategyKind.Custom))
            {
                throw new InvalidInputException(
                    "The result comes from a custom strategy. Give the scenario that names it as the market.");
            }

            root.Node[key] = settings[key].Node?.DeepClone();
        }

        return new Scenario(root);
    }
}
