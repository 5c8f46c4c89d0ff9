using System.Reflection;
using Mapr.Core.Strategies;

namespace Mapr.Host.Scenarios;

/// <summary>Makes a user's own strategy from the class and assembly that her scenario names.</summary>
internal static class CustomStrategy
{
    public static Strategy Load(Setting assembly, Setting type, Setting settings)
    {
        Type[] strategies = StrategiesIn(assembly);
        var chosen = Array.Find(strategies, candidate => candidate.FullName == type.Text)
            ?? Array.Find(strategies, candidate => candidate.Name == type.Text)
            ?? throw type.Mistake($"names '{type.Text}', which is not a public strategy in {assembly.Text}. "
                + Setting.Suggest(type.Text!, [.. strategies.Select(candidate => candidate.FullName!)]));
        var values = settings.Keys.ToDictionary(key => key, key => settings[key].Text ?? "");
        try
        {
            object? made = chosen.GetConstructor([typeof(IReadOnlyDictionary<string, string>)])?.Invoke([values])
                ?? (values.Count == 0 ? chosen.GetConstructor([])?.Invoke([]) : null);
            return made as Strategy ?? throw type.Mistake(
                $"needs a public constructor that takes an IReadOnlyDictionary<string, string>{(values.Count == 0 ? ", or nothing" : "")}");
        }
        catch (TargetInvocationException failure)
        {
            throw type.Mistake($"could not be created: {failure.GetBaseException().Message}");
        }
    }

    private static Type[] StrategiesIn(Setting assembly)
    {
        try
        {
            return Array.FindAll(
                Assembly.LoadFrom(Path.GetFullPath(assembly.Text!)).GetExportedTypes(),
                type => type.IsSubclassOf(typeof(Strategy)) && !type.IsAbstract && !type.ContainsGenericParameters);
        }
        catch (Exception failure) when (failure is IOException or BadImageFormatException or TypeLoadException or ArgumentException)
        {
            throw assembly.Mistake(File.Exists(assembly.Text)
                ? $"cannot be loaded: {failure.Message.Trim()}"
                : $"names {assembly.Text}, which does not exist. Has it been built?");
        }
    }
}
