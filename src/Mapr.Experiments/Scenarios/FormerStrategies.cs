using System.Text.Json.Nodes;
using Mapr.Core.Auction;
using Mapr.Experiments.Strategies;

namespace Mapr.Experiments.Scenarios;

/// <summary>
/// Release 1.2 made `informed` and `best-response` buyers better liars. With `version = 1` they choose as they did
/// before, which replaying a result or finishing an experiment of that time needs.
/// </summary>
internal static class FormerStrategies
{
    public const string Note =
        "`informed` and `best-response` buyers choose as they did up to Mapr 1.1, as if they had `version = 1`.";

    public static Version ChangedIn { get; } = new(1, 2);

    /// <summary>The scenario as release 1.1 would have played it; null if that makes no difference.</summary>
    public static Scenario? In(Scenario scenario)
    {
        bool informedDiffers =
            scenario.Settings is { LotteryOrder: LotteryOrder.Random, Mechanism.CallsLotteries: true };
        var root = scenario.Root.Copy();
        bool differs = false;
        JsonNode? Marked(JsonNode? node)
        {
            if (node is JsonArray or null)
            {
                return node is JsonArray list ? new JsonArray([.. list.Select(Marked)]) : null;
            }

            var entry = node is JsonObject ? node.DeepClone().AsObject() : new JsonObject { ["kind"] = $"{node}" };
            string kind = $"{entry["kind"]}".ToLowerInvariant();
            bool hasChanged = kind == BestResponses.Name || (kind == InformedPlan.Name && informedDiffers);
            if (hasChanged && entry[StrategyVersion.Key] is null)
            {
                (entry[StrategyVersion.Key], differs) = ("1", true);
            }

            if (entry["menu"] is { } menu)
            {
                entry["menu"] = Marked(menu);
            }

            return entry;
        }

        root.Node!["strategies"] = Marked(root["strategies"].Node);
        return differs ? new Scenario(root, scenario.Parts) : null;
    }
}
