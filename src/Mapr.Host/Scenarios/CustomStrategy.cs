using System.Reflection;
using System.Runtime.CompilerServices;
using Mapr.Core.Strategies;

namespace Mapr.Host.Scenarios;

/// <summary>Makes a user's own strategy from the class and assembly that her scenario names.</summary>
internal static class CustomStrategy
{
    private static readonly ConditionalWeakTable<Strategy, IReadOnlyDictionary<string, string>> MadeWith = [];

    public static Strategy Load(Setting assembly, Setting type, Setting settings)
    {
        Type[] strategies = StrategiesIn(assembly);
        var chosen = Find(strategies, type.Text)
            ?? throw type.Mistake($"names '{type.Text}', which is not a public strategy in {assembly.Text}. "
                + Setting.Suggest(type.Text!, [.. strategies.Select(candidate => candidate.FullName!)]));
        return Create(chosen, settings.Keys.ToDictionary(key => key, key => settings[key].Text ?? ""), type);
    }

    public static Type? Find(Type[] strategies, string? name) =>
        Array.Find(strategies, candidate => candidate.FullName == name)
        ?? Array.Find(strategies, candidate => candidate.Name == name);

    /// <summary>The settings that a strategy was made with, from which a worker can make its like.</summary>
    public static IReadOnlyDictionary<string, string>? SettingsOf(Strategy strategy) =>
        MadeWith.TryGetValue(strategy, out var values) ? values : null;

    public static Strategy Create(Type chosen, IReadOnlyDictionary<string, string> values, Setting type)
    {
        try
        {
            object? made = chosen.GetConstructor([typeof(IReadOnlyDictionary<string, string>)])?.Invoke([values])
                ?? (values.Count == 0 ? chosen.GetConstructor([])?.Invoke([]) : null);
            var strategy =
                made as Strategy
                ?? throw type.Mistake(
                    "needs a public constructor that takes an IReadOnlyDictionary<string, "
                        + $"string>{(values.Count == 0 ? ", or nothing" : "")}");
            MadeWith.Add(strategy, values);
            return strategy;
        }
        catch (TargetInvocationException failure)
        {
            throw type.Mistake($"could not be created: {failure.GetBaseException().Message}");
        }
    }

    public static Type[] StrategiesIn(Setting assembly)
    {
        try
        {
            return Array.FindAll(
                Assembly.LoadFrom(Path.GetFullPath(assembly.Text!)).GetExportedTypes(),
                type => type.IsSubclassOf(typeof(Strategy)) && !type.IsAbstract && !type.ContainsGenericParameters);
        }
        catch (Exception failure)
            when (failure is IOException or BadImageFormatException or TypeLoadException or ArgumentException)
        {
            throw assembly.Mistake(File.Exists(assembly.Text)
                ? $"cannot be loaded: {failure.Message.Trim()}"
                : $"names {assembly.Text}, which does not exist. Has it been built?");
        }
    }
}
