using System.Reflection;
using System.Runtime.CompilerServices;
using Mapr.Core;
using Mapr.Core.Mechanisms.SealedBid;
using Mapr.Core.Strategies;
using Mapr.Experiments.Hocon;
using Mapr.Experiments.Programs;

namespace Mapr.Experiments.Strategies;

/// <summary>Makes users' own strategies and mechanisms from the classes that scenarios name.</summary>
public sealed class StrategyLoader : IStrategyCatalog
{
    private readonly ConditionalWeakTable<Strategy, Origin> origins = [];
    private readonly Type[]? installed;

    /// <param name="installed">
    /// The only assemblies to choose from, whatever file a scenario names, as on a node that serves others. With null,
    /// a scenario's assembly is loaded and runs with this program's rights.
    /// </param>
    public StrategyLoader(IEnumerable<string>? installed = null) =>
        this.installed = installed?.SelectMany(file => ClassesIn(new Setting("--strategies", file))).ToArray();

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
            : Track(
                Make<Strategy>(Installed<Strategy>(name, "strategy"), settings, new(node: null, "--strategies", name)),
                settings);

    internal Strategy LoadStrategy(UserClass source) => Track(Load<Strategy>(source, "strategy"), source.Settings);

    internal SealedBidMechanism LoadMechanism(UserClass source) => Load<SealedBidMechanism>(source, "mechanism");

    private static Type? Find(Type[] classes, string? name) =>
        Array.Find(classes, candidate => candidate.FullName == name)
        ?? Array.Find(classes, candidate => candidate.Name == name);

    private static Type[] Derived<T>(Type[] classes) => Array.FindAll(classes, type => type.IsSubclassOf(typeof(T)));

    private static Type[] ClassesIn(Setting assembly)
    {
        try
        {
            return Array.FindAll(
                Assembly.LoadFrom(Path.GetFullPath(assembly.Text!)).GetExportedTypes(),
                type => !type.IsAbstract && !type.ContainsGenericParameters);
        }
        catch (Exception failure) when (
            failure is IOException or BadImageFormatException or TypeLoadException or ArgumentException)
        {
            throw assembly.Mistake(File.Exists(assembly.Text)
                ? $"cannot be loaded: {failure.Message.Trim()}"
                : $"names {assembly.Text}, which does not exist. Has it been built?");
        }
    }

    private static T Make<T>(Type chosen, IReadOnlyDictionary<string, string> settings, Setting type)
        where T : class
    {
        try
        {
            object? made = chosen.GetConstructor([typeof(IReadOnlyDictionary<string, string>)])?.Invoke([settings])
                ?? (settings.Count == 0 ? chosen.GetConstructor([])?.Invoke([]) : null);
            return made as T ?? throw type.Mistake(
                "needs a public constructor that takes an IReadOnlyDictionary<string, string>"
                + (settings.Count == 0 ? ", or nothing" : ""));
        }
        catch (TargetInvocationException failure)
        {
            throw type.Mistake($"could not be created: {failure.GetBaseException().Message}");
        }
    }

    private T Load<T>(UserClass source, string noun)
        where T : class
    {
        string name = source.Type.Text!;
        if (installed is not null)
        {
            return Make<T>(Installed<T>(name, noun), source.Settings, source.Type);
        }

        Type[] classes = Derived<T>(ClassesIn(source.Assembly));
        var chosen = Find(classes, name) ?? throw source.Type.Mistake(
            $"names '{name}', which is not a public {noun} in {source.Assembly.Text}. "
            + (classes is [] ? $"No class there derives from {typeof(T).Name}."
                : Setting.Suggest(name, [.. classes.Select(candidate => candidate.FullName!)])));
        return Make<T>(chosen, source.Settings, source.Type);
    }

    private Type Installed<T>(string name, string noun) =>
        Find(Derived<T>(installed ?? []), name) ?? throw new InvalidInputException(
            $"The {noun} '{name}' is not installed on this node. Start the node with `--strategies FILE.dll`.");

    private Strategy Track(Strategy made, IReadOnlyDictionary<string, string> settings)
    {
        var strategy = Wrap?.Invoke(made) ?? made;
        origins.AddOrUpdate(strategy, new Origin(made.GetType(), settings));
        return strategy;
    }

    private sealed record Origin(Type Type, IReadOnlyDictionary<string, string> Settings);
}
