using Mapr.Core.Markets;
using Mapr.Experiments.Hocon;

namespace Mapr.Experiments.Scenarios;

/// <summary>The `assume` block of a scenario.</summary>
internal static class AssumeSettings
{
    public const string Key = "assume";
    public const string PremiumKey = "assume.premium";

    /// <summary>What an experiment tries when the scenario says nothing of the premium.</summary>
    public static IReadOnlyList<string> Premiums { get; } = ["5%", "15%", "40%"];

    public static void Read(Scenario scenario, Setting block)
    {
        block.AllowOnly("premium", "spread", "income-effect", "choices", "falloff", "demand");
        decimal? Within(string key, decimal least, decimal most, string range) =>
            block[key].Number is not { } number ? null
            : number >= least && number <= most ? number
            : throw block[key].Mistake($"must be from {range}, not '{block[key].Text}'");

        var defaults = new Assumptions();
        scenario.ReadOptions = scenario.ReadOptions with { HasAssumptions = true };
        scenario.Assumptions = new Assumptions
        {
            Premium = Within("premium", 0, 10, "0% to 1000%") ?? defaults.Premium,
            Spread = Within("spread", 0, 3, "0 to 3") ?? defaults.Spread,
            IncomeEffect = Within("income-effect", -5, 5, "-5 to 5") ?? defaults.IncomeEffect,
            Choices = block["choices"].Whole(1, Limits.Items) ?? defaults.Choices,
            Falloff = Within("falloff", 0, 1, "0% to 100%") ?? defaults.Falloff,
            Demand = Within("demand", 0, 1_000_000, "0 to 1,000,000") ?? defaults.Demand,
        };
    }

    /// <summary>Refuses the keys that only counts can use, since beside rankings they would change nothing.</summary>
    public static void Check(Scenario scenario, KnownDemand known)
    {
        var block = scenario.Root[Key];
        if (known.Counts is null && Array.Find([block["choices"], block["demand"]], key => key.Exists) is { } unused)
        {
            throw unused.Mistake("is only for counts of applicants, and this market has rankings");
        }
    }
}
