using Mapr.Experiments.Hocon;
using Mapr.Experiments.Scenarios;
using Mapr.Experiments.Strategies;
using Mapr.Experiments.Sweeps;
using Mapr.Files.Output;

namespace Mapr.Reports.Sweeps;

/// <summary>The swept keys and the cells of an experiment, in words.</summary>
internal sealed class SweepWording
{
    private const string LotteryOrderKey = "lottery-order";

    private static readonly string[] Conditions =
        ["mechanism", LotteryOrderKey, .. ScenarioKey.With(KeyTraits.Policy), "launches"];

    private readonly Experiment experiment;
    private readonly Dictionary<string, int> namesakes;
    private readonly bool isOrderOfEveryCell;

    public SweepWording(Experiment experiment)
    {
        this.experiment = experiment;
        var first = experiment.Cells[0];
        string[] varied = [.. experiment.Sweep.Axes.SelectMany(axis => axis).SelectMany(level => level.Settings)
            .Select(level => level.Key).Distinct()];
        var given = from leaf in first.Scenario.Root.Leaves
                    where leaf.Value.Exists && Conditions.Contains(leaf.Key.Split('.')[0])
                    where !varied.Any(swept => KeyPath.IsWithin(leaf.Key, swept))
                    select new Level(leaf.Key, leaf.Value.Node);
        Shared = Phrase(first, given);

        // A mechanism that calls no lotteries is the same in either order, but what it is compared with may not be.
        isOrderOfEveryCell = experiment.Sweep.Axes.Count == 1 || experiment.Assumptions.Keys.Contains(LotteryOrderKey)
            || experiment.Cells.Select(cell => experiment.ReferenceOf(cell).Scenario.Settings)
                .Where(settings => settings.Mechanism.CallsLotteries)
                .DistinctBy(settings => settings.LotteryOrder).Count() > 1;
        Cells = [.. experiment.Cells.DistinctBy(cell => string.Join('\n', LevelsOf(cell)))];
        namesakes = Cells.CountBy(cell => Phrase(cell, LevelsOf(cell))).ToDictionary();
    }

    /// <summary>Without those that repeat another, as a queue does under each order of the lotteries.</summary>
    public IReadOnlyList<Cell> Cells { get; }

    /// <summary>The mechanism and policies that are given and not swept.</summary>
    public string Shared { get; }

    /// <summary>Such as "10% playing inflate, caps × 1.1".</summary>
    public string this[Cell cell] => Phrase(cell, LevelsOf(cell)) + Distinction(cell);

    /// <summary>What the key is, for an axis.</summary>
    public static string Title(Cell cell, Level level) => Words(cell, level).Title;

    public string Phrase(Cell cell, IEnumerable<Level> levels) =>
        string.Join(", ", levels.Select(level => experiment.Labels[level] ?? Words(cell, level).Phrase));

    /// <summary>The cell's name without its assumptions; empty when it has nothing else.</summary>
    public string PolicyOf(Cell cell) =>
        Phrase(cell, LevelsOf(cell).Where(level => !experiment.Assumptions.Contain(level))) + Distinction(cell);

    public string AssumptionsOf(Cell cell) => Phrase(cell, cell.Levels.Where(experiment.Assumptions.Contain));

    private string Distinction(Cell cell) =>
        namesakes[Phrase(cell, LevelsOf(cell))] > 1 ? $" (cell {cell.Index + 1})" : "";

    // Policies come before assumptions, whatever their order in the sweep.
    private IEnumerable<Level> LevelsOf(Cell cell) => cell.Levels
        .Where(level =>
            level.Key != LotteryOrderKey || isOrderOfEveryCell || cell.Scenario.Settings.Mechanism.CallsLotteries)
        .OrderBy(experiment.Assumptions.Contain);

    private static (string Title, string Phrase) Words(Cell cell, Level level)
    {
        var (scenario, value) = (cell.Scenario, level.Value is null ? "none" : level.Text);
        string Playing(StrategyRule rule) =>
            (rule.Share is { } share ? $"{share * 100:0.####}%" : InWords.Count(rule.Buyers.Count, "buyer"))
            + $"{(rule.Group is null ? "" : " of " + rule.Group)} playing {rule.Label}";
        (string, string) Plain(string words) => (words, $"{words} {value}");
        static string Percent(Level level) => level.Number is { } share ? $"{share * 100:0.####}%" : level.Text;

        string[] path = level.Key.Split('.');
        if (path is ["share"] or ["strategies", _, ..])
        {
            var rules = scenario.Strategies.Rules;
            bool isIndexed = int.TryParse(path.ElementAtOrDefault(1), out int index);
            var rule = path is ["share"] ? rules.First(rule => rule.Share is not null)
                : rules.ElementAtOrDefault(index);
            return path[(isIndexed ? 2 : 1)..] switch
            {
                _ when rule is null => Plain("strategy"),
                [] or ["share"] or ["kind"] => ($"share who play {rule.Label}", Playing(rule)),
                var key => Plain($"{rule.Label}'s {string.Join(' ', key).Replace('-', ' ')}"),
            };
        }

        return path switch
        {
            ["strategies"] => ("strategies",
                InWords.Some(scenario.Strategies.Rules.Select(Playing).DefaultIfEmpty("all sincere"))),
            ["mechanism"] => ("mechanism", scenario.Settings.Mechanism.Phrase),
            [LotteryOrderKey] => ("order of lotteries", $"{value} order"),
            ["band-scale"] => ("width of the price bands (1 is the market's)", $"price bands × {value}"),
            [Policies.Key] => ("policy", value),
            ["floor-scale"] => ("height of the floors (1 is the market's)", $"floors × {value}"),
            ["assume", "premium"] => ("premium that buyers would pay", $"a {Percent(level)} premium"),
            ["assume", "demand"] => ("number of applicants (1 is the table's)", $"applicants × {value}"),
            ["assume" or "generate", "income-effect"] => ("effect of income on values",
                level.Number == 0 ? "values unrelated to income"
                : level.Number == 1 ? "values that rise with income"
                : $"an income effect of {value}"),
            ["generate", "values"] => ("model of values", $"the {value} model of values"),
            ["weights", var trait, .. var rest] =>
                ($"weight of {trait} {string.Join('.', rest)}", $"weight {value} for {trait} {string.Join('.', rest)}"),
            ["cap-scale"] => ("height of the caps (1 is the market's)", $"caps × {value}"),
            ["reserve-rule"] => ("rule for reserves",
                value == "minimum" ? "reserves as a minimum" : "reserved units drawn first"),
            ["reserve-rounding"] => ("rounding of reserves",
                value == "total" ? "reserves rounded over all items" : "reserves rounded down"),
            ["caps"] => ("caps", scenario.Policy.HasCaps ? "caps" : "no caps"),
            ["market" or "items" or "values" or "buyers"] =>
                (level.Key, $"{level.Key} {Path.GetFileName(value.TrimEnd('/', '\\'))}"),
            ["population"] => ("number of buyers", $"{value} buyers"),
            ["generate", "buyers" or "items"] => ($"number of {path[1]}", $"{value} {path[1]}"),
            ["generate", "scale"] => ("range of the values", $"values below {value}"),
            ["generate", "units"] => ("units of each item", $"{value} of each item"),
            ["groups", var group, "chances"] =>
                ($"chances for group {group}", $"{value} chance{(value == "1" ? "" : "s")} for {group}"),
            ["groups", var group, "reserve"] => ($"units kept for group {group}", $"{value} kept for {group}"),
            ["groups", var group, var rule] => ($"{rule} of group {group}", $"{rule} {value} for {group}"),
            ["launches", "extra-chance-after"] => ("failures before extra chances",
                scenario.Launches?.ExtraChanceAfter is null ? "no extra chances"
                : scenario.Launches.ExtraChanceAfter == 0 ? "an extra chance for each failure"
                : $"extra chances after {value} failure{(value == "1" ? "" : "s")}"),
            ["launches", "give-up-after"] => ("failures before giving up",
                scenario.Launches?.GiveUpAfter is { } most ? $"giving up after {InWords.Count(most, "failure")}"
                    : "nobody giving up"),
            ["launches", "arrivals"] => ("arrivals before each launch", $"{value} arrivals a launch"),
            ["launches", "count"] => ("number of launches", $"{value} launches"),
            ["generate" or "launches" or "assume", _] => Plain(path[1].Replace('-', ' ')),
            _ => Plain(string.Join(' ', path).Replace('-', ' ')),
        };
    }
}
