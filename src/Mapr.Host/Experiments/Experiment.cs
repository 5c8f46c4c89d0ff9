using System.Text.Json.Nodes;
using Mapr.Core.Auction;
using Mapr.Core.Chance;
using Mapr.Host.Output;
using Mapr.Host.Scenarios;

namespace Mapr.Host.Experiments;

/// <summary>A scenario read as an experiment: the cells of its sweep, each to be run equally often.</summary>
internal sealed class Experiment
{
    public const int MostRuns = 1_000_000;

    private const int DefaultReplications = 30;

    private static readonly string[] OwnKeys = ["sweep", "replications", "title", "seed", "mapr-version"];

    public Experiment(Setting root, IEnumerable<string> pinned)
    {
        Root = root;
        Title = root["title"].Text;
        Seed = root["seed"].Seed;
        Replications = root["replications"].Whole(1, MostRuns) ?? DefaultReplications;
        HasBaselines = root["baselines"].Flag ?? true;
        Sweep = new Sweep(root, pinned);
        Level[][] combinations = [.. Sweep.Combinations];
        if ((long)combinations.Length * Replications is > MostRuns and var runs)
        {
            throw root["replications"].Mistake(
                $"times {combinations.Length:N0} combinations makes {runs:N0} runs, and the limit is {MostRuns:N0}");
        }

        Cells = [.. combinations.Select((levels, index) => new Cell(index, levels, ScenarioAt(levels)))];
    }

    public Setting Root { get; }

    public string? Title { get; }

    /// <summary>Null when the scenario leaves the seed to be drawn.</summary>
    public ulong? Seed { get; }

    public int Replications { get; }

    public bool HasBaselines { get; }

    public Sweep Sweep { get; }

    public IReadOnlyList<Cell> Cells { get; }

    public int RunCount => Cells.Count * Replications;

    public Cell CellOf(int run) => Cells[run / Replications];

    /// <summary>Counted from 1.</summary>
    public int ReplicationOf(int run) => (run % Replications) + 1;

    /// <summary>Cells share their replications' seeds, so that they differ by their settings and not by luck.</summary>
    public ulong SeedOf(int run, ulong seed) => Draws.Derive(seed, $"replication/{ReplicationOf(run)}");

    public List<RunOrder> OrdersFor(IEnumerable<int> runs, ulong seed)
    {
        string[] trees = [.. Cells.Select(cell => cell.Scenario.Root.Node!.ToJsonString())];
        return [.. runs.Select(run => new RunOrder(run, SeedOf(run, seed), trees[CellOf(run).Index]))];
    }

    /// <summary>A swept value with its paths, which are relative to the scenario, made usable from here.</summary>
    public JsonNode? ValueOf(Level level) => ScenarioPaths.Change(
        level, path => Path.Combine(Path.GetDirectoryName(Root.Source) ?? "", path.Replace('\0', '?')));

    private Scenario ScenarioAt(Level[] levels)
    {
        var tree = Root.Node!.DeepClone().AsObject();
        Array.ForEach(OwnKeys, key => tree.Remove(key));
        tree["order"] ??= AuctionOrder.PricesFirst.Keyword();
        tree["format-version"] ??= $"{Scenario.FormatVersion}";
        foreach (var level in levels)
        {
            ScenarioTree.Set(tree, level.Key, ValueOf(level));
        }

        string source = levels is [] ? Root.Source : $"{Root.Source} (with {string.Join<Level>(", ", levels)})";
        return new Scenario(new Setting(tree, source));
    }
}
