using System.Text.Json.Nodes;
using Mapr.Core;
using Mapr.Experiments.Hocon;
using Mapr.Experiments.Strategies;
using Mapr.Files.Input.PrefLib;

namespace Mapr.Experiments.Scenarios;

/// <summary>Gathers a scenario's keys: from a file or a market's path, and then as flags would change them.</summary>
public sealed class ScenarioBuilder
{
    private static readonly string[] TableEndings =
        [".xlsx", ".xlsm", ".xls", ".ods", ".csv", ".tsv", .. PrefLibFile.Types.Select(type => "." + type)];

    private readonly JsonObject tree;
    private readonly bool isFromFile;

    /// <param name="path">
    /// A scenario file, or a market's folder, workbook or PrefLib file; null to set every key.
    /// </param>
    /// <param name="encoding">That of a scenario file with no byte-order mark, if it cannot be worked out.</param>
    public ScenarioBuilder(string? path = null, string? encoding = null)
    {
        using var text = new InvariantText();
        isFromFile = File.Exists(path)
            && !TableEndings.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);
        tree = isFromFile ? HoconParser.ParseFile(path!, encoding) : path is null ? [] : new() { ["market"] = path };
        Root = new Setting(tree, isFromFile ? path! : Setting.CommandLine);
        if (isFromFile)
        {
            string folder = Path.GetDirectoryName(Path.GetFullPath(path!))!;
            ScenarioPaths.Change(Root, named =>
            {
                string full = Path.GetFullPath(named.Replace('\\', '/').Replace('\0', '?'), folder);
                return Path.IsPathRooted(path) ? full : Path.GetRelativePath(".", full);
            });
        }
    }

    internal Setting Root { get; }

    /// <summary>What was set after the file was read, in order. It overrides a sweep too.</summary>
    internal List<(string Key, JsonNode? Value)> Overrides { get; } = [];

    /// <summary>Gives a key, or a path such as generate.buyers, a text just as it is.</summary>
    public ScenarioBuilder Set(string key, string text)
    {
        if (isFromFile && key is "values")
        {
            tree.Remove("market");
            tree.Remove("generate");
        }

        return Override(key, text);
    }

    /// <summary>Adds texts to those of a key whose flag may be repeated, such as skip-row or column.</summary>
    public ScenarioBuilder Add(string key, params IReadOnlyList<string> texts)
    {
        using var text = new InvariantText();
        return Override(key, key == ColumnRoles.Key
            ? ColumnRoles.Merge(Root[key], new Setting($"--{key}", texts))
            : Setting.ListOf([.. Root[key].Elements.Select(element => element.Required.Text!), .. texts]));
    }

    /// <summary>Takes KEY=VALUE as `--set` does, where the value is HOCON: `sweep.share=[10%, 50%]`.</summary>
    public ScenarioBuilder Assign(string assignment)
    {
        using var text = new InvariantText();
        return assignment.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } key, var value]
            ? Override(key, HoconParser.ParseValue(key, value, $"--set '{assignment}'", NamesFile(key)))
            : throw new InvalidInputException(
                $"--set '{assignment}' must look like KEY=VALUE, such as generate.buyers=5000.");
    }

    /// <summary>Replaces the strategies with entries written as `--strategy` takes them: `10%=inflate`.</summary>
    public ScenarioBuilder SetStrategies(params IEnumerable<string> entries)
    {
        using var text = new InvariantText();
        return Override("strategies", new JsonArray([.. entries.Select(StrategyFlag.Parse)]));
    }

    /// <summary>The scenario of one run, without its sweep.</summary>
    /// <exception cref="InvalidInputException">A key is unknown or has a value that cannot be used.</exception>
    public Scenario Build()
    {
        using var text = new InvariantText();
        return new Scenario(Root.Copy());
    }

    private static bool NamesFile(string key) =>
        ScenarioKey.With(KeyTraits.Path).Any(name => key == name || key == $"sweep.{name}");

    private ScenarioBuilder Override(string key, JsonNode? value)
    {
        if (ShortKeys.RivalOf(key) is { } rival && !Overrides.Exists(earlier => earlier.Key == rival))
        {
            tree.Remove(rival);
        }

        KeyPath.Set(tree, key, value);
        Overrides.Add((key, value));
        return this;
    }
}
