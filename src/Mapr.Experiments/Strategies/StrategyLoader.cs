using System.Reflection;
using System.Runtime.CompilerServices;
using Mapr.Core;
using Mapr.Core.Strategies;
using Mapr.Experiments.Hocon;
using Mapr.Experiments.Programs;

namespace Mapr.Experiments.Strategies;

/// <summary>Makes users' own strategies from the classes that scenarios name.</summary>
public sealed class StrategyLoader : IStrategyCatalog
{
    private readonly ConditionalWeakTable<Strategy, Origin> origins = [];
    private readonly Type[]? installed;

    /// <param name="installed">
    /// The only assemblies to choose from, whatever file a scenario names, as on a node that serves others. With null,
    /// a scenario's assembly is loaded and runs with this program's rights.
    /// </param>
    public StrategyLoader(IEnumerable<string>? installed = null) =>
        this.installed = installed?.SelectMany(file => StrategiesIn(new Setting("--strategies", file))).ToArray();

    /// <summary>Wraps each strategy that is made, for instance to watch that it returns.</summary>
    public Func<Strategy, Strategy>? Wrap { get; init; }

    /// <summary>
    /// Runs the strategies that are programs. By default it runs any, or none if only installed assemblies may be used.
    /// </summary>
    public ProgramLauncher Programs
    {
        get => LazyInitializer.EnsureInitialized(ref field, () => new(allowedBy: installed is null ? null : []));
        init;
    }

    /// <inheritdoc />
    public (string Name, IReadOnlyDictionary<string, string> Settings)? Describe(Strategy strategy) =>
        origins.TryGetValue(strategy, out var origin) ? (origin.Type.FullName!, origin.Settings)
        : Programs.Describe(strategy) is { } program ? (ProgramLauncher.CatalogName, program)
        : null;

    /// <inheritdoc />
    public Strategy Create(string name, IReadOnlyDictionary<string, string> settings) =>
        name == ProgramLauncher.CatalogName
            ? Programs.Create(settings)
            : Make(Installed(name), settings, new Setting(node: null, "--strategies", name));

    internal Strategy Load(Setting assembly, Setting type, IReadOnlyDictionary<string, string> settings)
    {
        if (installed is not null)
        {
            return Make(Installed(type.Text!), settings, new Setting(node: null, "--strategies", type.Text!));
        }

        Type[] strategies = StrategiesIn(assembly);
        var chosen = Find(strategies, type.Text)
            ?? throw type.Mistake($"names '{type.Text}', which is not a public strategy in {assembly.Text}. "
                + Setting.Suggest(type.Text!, [.. strategies.Select(candidate => candidate.FullName!)]));
        return Make(chosen, settings, type);
    }

    private static Type? Find(Type[] strategies, string? name) =>
        Array.Find(strategies, candidate => candidate.FullName == name)
        ?? Array.Find(strategies, candidate => candidate.Name == name);

    private static Type[] StrategiesIn(Setting assembly)
    {
        try
        {
            return Array.FindAll(
                Assembly.LoadFrom(Path.GetFullPath(assembly.Text!)).GetExportedTypes(),
                type => type.IsSubclassOf(typeof(Strategy)) && !type.IsAbstract && !type.ContainsGenericParameters);
        }
        catch (Exception failure) when (
            failure is IOException or BadImageFormatException or TypeLoadException or ArgumentException)
        {
            throw assembly.Mistake(File.Exists(assembly.Text)
                ? $"cannot be loaded: {failure.Message.Trim()}"
                : $"names {assembly.Text}, which does not exist. Has it been built?");
        }
    }

    private Type Installed(string name) => Find(installed ?? [], name) ?? throw new InvalidInputException(
        $"The strategy '{name}' is not installed on this node. Start the node with `--strategies FILE.dll`.");

    private Strategy Make(Type chosen, IReadOnlyDictionary<string, string> settings, Setting type)
    {
        try
        {
            object? made = chosen.GetConstructor([typeof(IReadOnlyDictionary<string, string>)])?.Invoke([settings])
                ?? (settings.Count == 0 ? chosen.GetConstructor([])?.Invoke([]) : null);
            var strategy = made as Strategy ?? throw type.Mistake(
                "needs a public constructor that takes an IReadOnlyDictionary<string, string>"
                + (settings.Count == 0 ? ", or nothing" : ""));
            strategy = Wrap?.Invoke(strategy) ?? strategy;
            origins.AddOrUpdate(strategy, new Origin(chosen, settings));
            return strategy;
        }
        catch (TargetInvocationException failure)
        {
            throw type.Mistake($"could not be created: {failure.GetBaseException().Message}");
        }
    }

    private sealed record Origin(Type Type, IReadOnlyDictionary<string, string> Settings);
}
