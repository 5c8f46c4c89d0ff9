using Mapr.Core.Games;
using Mapr.Core.Measures;
using Mapr.Experiments.Games;
using Mapr.Files.Output;
using Mapr.Reports.Layout;

namespace Mapr.Reports.Games;

/// <summary>A game's equilibria in words.</summary>
internal sealed class GameWording(GameResult result)
{
    private const int MostGroups = 4;

    public string Title => "Where strategies settle on "
        + (result.Game.Scenario.MarketName ?? (result.Game.VariesMarket ? "synthetic markets" : "a synthetic market"));

    public Preamble Preamble { get; } =
        new(result.Game.Scenario, new(result.Market), result.Game.Scenario.Settings with { Seed = result.Seed });

    public string Basis =>
        $"Each of {InWords.Count(result.Market.Buyers.Count, "buyer")} picks a strategy by common shares, before she "
        + $"learns which buyer she is; {Preamble.Method}. "
        + (result.Runs is { } runs
            ? $"The shares are estimated from {runs:N0} auctions, "
                + (result.SwitchSeeds is { } seeds ? $"refined by switching strategies on {seeds:N0} seeds, " : "")
                + $"and checked on {result.FreshRuns:N0} fresh seeds, all from seed {result.Seed}. "
                + "Brackets and ± give 95% intervals."
            : "The figures are exact, over every pick and every lottery.");

    public IEnumerable<string> Notes => Preamble.Conditions.Concat(result.Game.Rules.Zip(
        result.Strategies.Skip(1), (rule, name) => $"A buyer who plays {name} {rule.Plan.Description}."));

    public static string Caveat => "These hold against this menu alone: a strategy that is not on it may still pay.";

    public string Heading(GameEquilibrium equilibrium)
    {
        var all = result.Equilibria.ToList();
        var played = from play in result.Strategies.Zip(equilibrium.Shares)
                     where play.Second > 0
                     select $"{MeasureWording.Share(play.Second)} {play.First}";
        return (all is [_] ? "Equilibrium" : $"Equilibrium {all.IndexOf(equilibrium) + 1} of {all.Count}")
            + $": {string.Join(", ", played)}{(Ranges(equilibrium).Any() ? ", or other shares as below" : "")}";
    }

    public IEnumerable<Finding> On(GameEquilibrium equilibrium) =>
    [
        new("", [StabilityOf(equilibrium), .. Ranges(equilibrium), Regret(equilibrium)]),
        equilibrium.Shares[0] == 1
            ? new("With everyone sincere", [.. Shown(equilibrium).Select(measure =>
                MeasureWording.Level(measure, equilibrium.Measures[measure]))])
            : new("Against everyone being sincere", ChangeWording.Changes(Shown(equilibrium).Select(measure =>
                (measure, equilibrium.Changes[measure], equilibrium.Measures[measure].Mean)))),
    ];

    private static IEnumerable<string> Shown(GameEquilibrium equilibrium) =>
    [
        Measure.Welfare, Measure.Revenue, Measure.BuyerSurplus, Measure.ShareServed,
        .. MeasureWording.Subjects(equilibrium.Measures.Keys, Measure.ServedOfGroup).Take(MostGroups)
            .Select(group => Measure.ServedOfGroup + group),
    ];

    private string StabilityOf(GameEquilibrium equilibrium) => equilibrium.Stability switch
    {
        Stability.Stable =>
            "It is stable: if a few buyers stray, and what does better spreads, the shares come back.",
        Stability.Unstable =>
            "It is unstable: if a few buyers stray, and what does better spreads, the shares move away.",
        _ when result.Runs is null =>
            "It is neutral: to a first approximation, nothing pulls buyers who stray back or away.",
        _ => "The sample does not show whether it is stable, nor that it is quite an equilibrium. More `--runs` may.",
    };

    private IEnumerable<string> Ranges(GameEquilibrium equilibrium) =>
        from play in result.Strategies.Zip(equilibrium.Ranges, (Name, range) => (Name, range.Least, range.Most)).Skip(1)
        where play.Most - play.Least > 0.015
        select $"The share of {play.Name} could be from {play.Least:0%} to {play.Most:0%} with nobody "
            + $"{(result.Runs is null ? "" : "clearly ")}gaining by a switch.";

    private static string Regret(GameEquilibrium equilibrium)
    {
        var (low, high) = equilibrium.RegretInterval;
        string Show(double amount) => MeasureWording.Figure(amount, new(0, 0, high - low));
        return $"Its regret, the most that a buyer gains by switching, is {Show(equilibrium.Regret)}"
            + (low < high ? $" [{Show(low)} to {Show(high)}]." : ".")
            + (low > 0 ? " That is clearly above 0, so the shares are only roughly right." : "");
    }
}
