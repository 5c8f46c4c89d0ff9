using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using Mapr.Core;
using Mapr.Core.Strategies;
using Mapr.Experiments.Hocon;

namespace Mapr.Experiments.Programs;

/// <summary>
/// Starts the programs of `kind = program` strategies, and keeps them running for later auctions. They end when it is
/// disposed of or cancelled, or at the latest when this process exits.
/// </summary>
public sealed class ProgramLauncher : IDisposable
{
    /// <summary>What stands for a program among the names of strategies. No class can be called this.</summary>
    internal const string CatalogName = "<program>";

    // A sweep over a program's settings needs new processes for each value, so older ones are let go.
    private const int MostPoolsRunning = 6;

    private readonly Lock gate = new();
    private readonly ConditionalWeakTable<Strategy, ProgramSpec> specs = [];

    // The most recently used is last.
    private readonly List<(string Key, ProgramPool Pool)> pools = [];
    private readonly (string[] Command, string Folder)[]? allowed;
    private readonly CancellationTokenRegistration cancelling;
    private bool isDisposed;

    /// <param name="allowedBy">
    /// Scenario files whose commands are the only ones that may run, each in the folder of its file, as on a node that
    /// serves others. With null, any command that a scenario names is run, with this process's rights.
    /// </param>
    /// <param name="cancellation">Ends the programs, and any wait for their answers.</param>
    public ProgramLauncher(IEnumerable<string>? allowedBy = null, CancellationToken cancellation = default)
    {
        allowed = allowedBy?.SelectMany(CommandsIn).ToArray();
        cancelling = cancellation.Register(EndAll);
    }

    /// <summary>How long a program may be silent when it owes a reply. It applies to those not yet started.</summary>
    public TimeSpan AnswerTimeout { get; set; } = TimeSpan.FromSeconds(20);

    /// <summary>Ends every program, and returns when they are gone.</summary>
    public void Dispose()
    {
        cancelling.Dispose();
        EndAll();
    }

    internal Strategy Create(ProgramSpec spec) => Create(spec, AnswerTimeout);

    /// <summary>What a node needs to make the same strategy; null if it is not a program's.</summary>
    internal Dictionary<string, string>? Describe(Strategy strategy) => !specs.TryGetValue(strategy, out var spec)
        ? null
        : new()
        {
            ["command"] = JsonSerializer.Serialize(spec.Command),
            ["settings"] = spec.Settings,
            ["answers"] = spec.AnswersDemands ? "demands" : "values",
            ["timeout"] = AnswerTimeout.ToString("c", CultureInfo.InvariantCulture),
        };

    /// <summary>The reverse of <see cref="Describe"/>. It makes only programs that were allowed by name.</summary>
    internal Strategy Create(IReadOnlyDictionary<string, string> description)
    {
        var spec = new ProgramSpec(
            JsonSerializer.Deserialize<string[]>(description["command"])!,
            Folder: "",
            JsonNode.Parse(description["settings"])!.ToJsonString(),
            description["answers"] == "demands");
        return allowed is null
            ? throw NotAllowed(spec)
            : Create(spec, TimeSpan.Parse(description["timeout"], CultureInfo.InvariantCulture));
    }

    private static InvalidInputException NotAllowed(ProgramSpec spec) => new(
        $"The program `{spec.CommandLine}` is not allowed on this node. Start the node with `--programs FILE`, where "
        + "FILE is a scenario that names the same command.");

    private static IEnumerable<(string[], string)> CommandsIn(string scenarioFile)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(scenarioFile))!;
        Setting[] entries = [.. EntriesIn(Setting.Load(scenarioFile))];
        return entries is []
            ? throw new InvalidInputException($"{scenarioFile} has no strategy of kind `program` to allow.")
            : entries.Select(entry =>
                (ProgramEntry.CommandIn(entry), Path.GetFullPath(entry[ProgramEntry.FolderKey].Text ?? ".", folder)));

        static IEnumerable<Setting> EntriesIn(Setting tree) => tree.Node switch
        {
            _ when ProgramEntry.Matches(tree.Node) => [tree],
            JsonObject => tree.Keys.SelectMany(key => EntriesIn(tree[key])),
            JsonArray => tree.Elements.SelectMany(EntriesIn),
            _ => [],
        };
    }

    private Strategy Create(ProgramSpec spec, TimeSpan answerTimeout)
    {
        string key = $"{answerTimeout}";
        if (allowed is not null)
        {
            string folder = allowed.FirstOrDefault(entry => entry.Command.SequenceEqual(spec.Command)).Folder;
            spec = spec with { Folder = folder ?? throw NotAllowed(spec) };

            // A node outlives edits to a script, and must not go on answering from the old one.
            key += string.Concat(spec.Command.Select(word => Path.Combine(folder, word)).Where(File.Exists)
                .Select(file => $" {File.GetLastWriteTimeUtc(file).Ticks}"));
        }

        var strategy = new ProgramStrategy(PoolFor(spec, answerTimeout, key + spec.ProcessKey), spec.AnswersDemands)
            .Create();
        specs.Add(strategy, spec);
        return strategy;
    }

    private ProgramPool PoolFor(ProgramSpec spec, TimeSpan answerTimeout, string key)
    {
        lock (gate)
        {
            if (isDisposed)
            {
                throw new StrategyInterruptedException();
            }

            if (pools is [])
            {
                AppDomain.CurrentDomain.ProcessExit += OnProcessExit;
            }

            var pool = pools.Find(known => known.Key == key && !known.Pool.HasEnded).Pool
                ?? new ProgramPool(spec, answerTimeout);
            pools.Remove((key, pool));
            pools.Add((key, pool));
            foreach (var older in pools.SkipLast(MostPoolsRunning))
            {
                older.Pool.StopIfIdle();
            }

            return pool;
        }
    }

    private void OnProcessExit(object? sender, EventArgs details) => EndAll();

    private void EndAll()
    {
        lock (gate)
        {
            isDisposed = true;
            AppDomain.CurrentDomain.ProcessExit -= OnProcessExit;
            pools.ForEach(known => known.Pool.End(new StrategyInterruptedException()));
            pools.Clear();
        }
    }
}
