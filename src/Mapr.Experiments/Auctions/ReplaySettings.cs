using System.Text.Json.Nodes;
using Mapr.Core;
using Mapr.Core.Auction;
using Mapr.Core.Mechanisms;
using Mapr.Experiments.Hocon;
using Mapr.Experiments.Scenarios;
using Mapr.Experiments.Strategies;
using Mapr.Files.Output;
using Mapr.Files.Results;

namespace Mapr.Experiments.Auctions;

/// <summary>
/// Reconciles the settings that a result records with those of the scenario it is checked against, and keeps an account
/// of which came from where.
/// </summary>
internal sealed class ReplaySettings
{
    private readonly Scenario given;
    private readonly Setting root;

    /// <param name="saved">The result.</param>
    /// <param name="given">The scenario.</param>
    /// <param name="required">The keys on which the result may not depart from the scenario.</param>
    public ReplaySettings(SavedResult saved, Scenario given, IReadOnlyCollection<string> required)
    {
        (this.given, root) = (given, given.Root.Copy());
        var recorded = new Setting(saved.Settings, "the result", "settings");
        var run = new Setting(
            new JsonObject
            {
                ["seed"] = $"{saved.Seed}",
                ["order"] = saved.Order,
                ["mechanism"] = Stated("mechanism", saved.Mechanism) ?? Mechanism.Mapr.Name,
                ["lottery-order"] = Stated("lottery-order", saved.LotteryOrder) ?? LotteryOrder.Listed.Keyword(),
            },
            "the result");
        foreach (string key in run.Keys)
        {
            string stated = key == "mechanism"
                ? MechanismIn(run[key])
                : Spelling(new Scenario(run, CodeParts.None, only: [key]), key);
            FollowRun(key, stated, required.Contains(key));
        }

        string[] known = [.. ScenarioKey.With(KeyTraits.SavedWithResult)];
        foreach (string key in known.Except(run.Keys))
        {
            Reconcile(key, recorded[key]);
        }

        Notes.AddRange(recorded.Keys.Except(known)
            .Select(key => $"The result's setting '{key}' is not one that a result can keep, and was not used."));
        Scenario = new Scenario(root, given.Parts);

        string? Stated(string key, string? field)
        {
            if (field is not null && recorded[key].Text is { } other && !IsSame(field, other))
            {
                Faults.Add($"The result gives its {key} both as {field} and as {other}.");
            }

            return field ?? recorded[key].Text;
        }
    }

    /// <summary>What to replay.</summary>
    public Scenario Scenario { get; }

    /// <summary>The keys that only the result vouches for, beside its seed, orders and mechanism.</summary>
    public JsonObject Taken { get; } = [];

    public List<string> Notes { get; } = [];

    public List<string> Faults { get; } = [];

    private static string Spelling(Scenario scenario, string key) => key switch
    {
        "seed" => $"{scenario.Seed}",
        "order" => scenario.Settings.Order.Keyword(),
        "mechanism" => scenario.Settings.Mechanism.Name,
        _ => scenario.Settings.LotteryOrder.Keyword(),
    };

    private static bool IsSame(string one, string other) =>
        one.Equals(other, StringComparison.OrdinalIgnoreCase)
            || (Setting.NumberIn(one) is { } number && number == Setting.NumberIn(other));

    // A result gives only a mechanism's name. The class behind it must come from the scenario.
    private string MechanismIn(Setting stated) =>
        given.Mechanisms.Select(mechanism => mechanism.Name).FirstOrDefault(name => IsSame(name, stated.Text!))
        ?? throw stated.Mistake(
            $"is '{stated.Text}', which is not built in. Give the scenario whose `mechanisms` name it as the market");

    /// <summary>
    /// A run's flags often override its scenario's seed, so the result decides unless the key is required.
    /// </summary>
    private void FollowRun(string key, string stated, bool isRequired)
    {
        string wanted = Spelling(given, key);
        if (root[key].Exists && stated != wanted)
        {
            (isRequired ? Faults : Notes).Add(isRequired
                ? $"The result's {key} is {stated}, not the {wanted} that was asked for."
                : $"The scenario's {key} is {wanted}, but the result's is {stated}, which was used.");
        }

        root.Node![key] = stated;
    }

    private void Reconcile(string key, Setting recorded)
    {
        if (root[key].Node is { } own)
        {
            bool agrees = JsonNode.DeepEquals(own, recorded.Node)
                || (own is JsonValue && recorded.Node is JsonValue other && IsSame($"{own}", $"{other}"));
            if (!agrees)
            {
                Notes.Add($"It was checked with {InWords.Setting(key, own)}, as given, although the result records "
                    + $"{(recorded.Node is { } node ? InWords.Setting(key, node) : $"no {key}")}.");
            }
        }
        else if (recorded.Node is { } node)
        {
            // A result may come from anyone, so it never gets to name code to run.
            if (key == "strategies"
                && new StrategyRules(recorded, given.Parts.Strategies).Rules.Any(rule => rule.RunsUsersCode))
            {
                throw new InvalidInputException(
                    "The result comes from a custom strategy or a program. "
                    + "Give the scenario that names it as the market.");
            }

            (root.Node![key], Taken[key]) = (node.DeepClone(), node.DeepClone());
        }
    }
}
