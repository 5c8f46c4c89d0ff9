using System.Text.Json.Nodes;
using Mapr.Core;
using Mapr.Core.Chance;
using Mapr.Core.Measures;
using Mapr.Experiments.Hocon;
using Mapr.Experiments.Scenarios;

namespace Mapr.Experiments.Sweeps;

/// <summary>A scenario read as an experiment: the cells of its sweep, each to be run equally often.</summary>
public sealed class Experiment
{
    private readonly Scenario shared;
    private readonly Reference reference;
    private readonly (string Key, JsonNode? Value)[] overrides;

    /// <summary>Reads and checks the scenario of every cell.</summary>
    /// <exception cref="InvalidInputException">A key is unknown or has a value that cannot be used.</exception>
    public Experiment(ScenarioBuilder scenario)
        : this(scenario.Root.Copy(), scenario.Parts, [.. scenario.Overrides])
    {
    }

    private Experiment(Setting root, CodeParts parts, (string Key, JsonNode? Value)[] overrides)
    {
        using var text = new InvariantText();
        (Root, this.overrides) = (root, overrides);
        shared = new Scenario(Root, parts, only: [.. ScenarioKey.With(KeyTraits.NotSwept)]);
        Sweep = new Sweep(Root, overrides);
        Level[][] combinations = [.. Sweep.Combinations];
        if ((long)combinations.Length * Replications is > Scenario.MostRuns and var runs)
        {
            throw Root["replications"].Mistake($"times {combinations.Length:N0} combinations makes {runs:N0} runs, "
                + $"and the limit is {Scenario.MostRuns:N0}");
        }

        Cells = [.. combinations.Select((levels, index) => new Cell(index, levels, ScenarioAt(levels)))];
        Assumptions = new Assumptions(Root, Sweep);
        Labels = new Labels(Root["labels"], Sweep);
        reference = new Reference(Root["reference"], Sweep, Assumptions);
    }

    /// <summary>Every combination of the swept values. The first key changes most slowly.</summary>
    public IReadOnlyList<Cell> Cells { get; }

    /// <summary>
    /// Measures of your own, taken in every run beside the built-in ones. They cannot be sent to a cluster. A folder
    /// resumes only with measures of the same names, so rename one when you change how it is taken.
    /// </summary>
    public IReadOnlyList<CustomMeasure> CustomMeasures
    {
        get;
        init => field = value.CountBy(measure => measure.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice
            ? throw new InvalidInputException($"Two measures are called '{twice}'.")
            : [.. value];
    }
    = [];

    internal Assumptions Assumptions { get; }

    /// <summary>The cells, gathered into those that differ only in their assumptions.</summary>
    internal IReadOnlyList<IReadOnlyList<Cell>> Policies => field ??=
    [
        .. Cells.GroupBy(cell => string.Join('\n', cell.Levels.Zip(Sweep.Axes, (level, axis) =>
                Assumptions.Contain(level) ? 0 : Array.FindIndex(axis, other => ReferenceEquals(other, level)))))
            .Select(policy => policy.ToArray()),
    ];

    internal Labels Labels { get; }

    internal string? Currency => shared.Currency;

    internal Setting Root { get; }

    internal Sweep Sweep { get; }

    internal string? Title => shared.Title;

    /// <summary>Null when the scenario leaves the seed to be drawn.</summary>
    internal ulong? Seed => shared.Seed;

    internal int Replications => shared.Replications;

    internal bool HasBaselines => shared.HasBaselines;

    internal int RunCount => Cells.Count * Replications;

    /// <summary>The cell that this one is compared with, which may be itself.</summary>
    public Cell ReferenceOf(Cell cell) => Cells[reference.Of(cell.Index)];

    /// <summary>The same experiment with one more key swept, which changes fastest.</summary>
    internal Experiment AlsoSweeping(string key, IEnumerable<string> values)
    {
        var root = Root.Copy();
        (root.Node!["sweep"] ??= new JsonObject())[key] = Setting.ListOf(values);
        return new Experiment(root, shared.Parts, overrides) { CustomMeasures = CustomMeasures };
    }

    internal Cell CellOf(int run) => Cells[run / Replications];

    /// <summary>Counted from 1.</summary>
    internal int ReplicationOf(int run) => (run % Replications) + 1;

    /// <summary>Cells share their replications' seeds, so that they differ by their settings and not by luck.</summary>
    internal ulong SeedOf(int run, ulong seed) => Draws.Derive(seed, $"replication/{ReplicationOf(run)}");

    /// <summary>A swept value with its paths, which are relative to the scenario, made usable from here.</summary>
    internal JsonNode? ValueOf(Level level) => ScenarioPaths.Change(
        level.Key,
        level.Value,
        path => Path.Combine(Path.GetDirectoryName(Root.Source) ?? "", path.Replace('\0', '?')));

    private Scenario ScenarioAt(Level[] levels)
    {
        var tree = Root.Node!.DeepClone().AsObject();
        foreach (string key in ScenarioKey.With(KeyTraits.OfExperiment))
        {
            tree.Remove(key);
        }

        // Stored fingerprints have these two defaults in them, and no others.
        tree["order"] ??= Scenario.DefaultOrder;
        tree["format-version"] ??= $"{Scenario.FormatVersion}";
        var swept = levels.SelectMany(level => level.Settings).Select(level => (level.Key, ValueOf(level)));
        foreach (var (key, value) in swept.Concat(Sweep.InnerOverrides))
        {
            KeyPath.Set(tree, key, value);
        }

        string source = levels is [] ? Root.Source : $"{Root.Source} (with {string.Join<Level>(", ", levels)})";
        return new Scenario(new Setting(tree, source), shared.Parts);
    }
}
