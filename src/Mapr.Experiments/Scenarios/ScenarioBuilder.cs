using System.Text.Json.Nodes;
using Mapr.Core;
using Mapr.Core.Markets;
using Mapr.Core.Mechanisms;
using Mapr.Core.Mechanisms.SealedBid;
using Mapr.Core.Strategies;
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

    internal CodeParts Parts { get; private set; } = CodeParts.None;

    /// <summary>What was set after the file was read, in order. It overrides a sweep too.</summary>
    internal List<(string Key, JsonNode? Value)> Overrides { get; } = [];

    /// <summary>Starts from a market that was made in code.</summary>
    /// <param name="market">The market.</param>
    /// <param name="name">What reports call it.</param>
    public static ScenarioBuilder For(Market market, string name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        var builder = new ScenarioBuilder { Parts = new() { Market = (name, market) } };
        builder.tree["market"] = name;
        return builder;
    }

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

    /// <summary>
    /// Makes a strategy's name a kind that <see cref="SetStrategies"/>, a sweep or the menu of a game can use.
    /// </summary>
    /// <param name="strategy">The strategy. It is called from several threads at once.</param>
    /// <param name="version">
    /// Any text that you change whenever its behaviour changes. An experiment resumes a folder only if this is the
    /// same, and without one it never does.
    /// </param>
    public ScenarioBuilder DefineStrategy(Strategy strategy, string? version = null)
    {
        NoteVersion(strategy.Name, version, StrategyKind.All.Concat(Parts.Strategies).Select(kind => kind.Name));
        Parts = Parts with { Strategies = [.. Parts.Strategies, StrategyKind.MadeInCode(strategy)] };
        return this;
    }

    /// <summary>Makes a mechanism's name one that the key `mechanism` can be set to or swept over.</summary>
    /// <param name="mechanism">The mechanism.</param>
    /// <param name="version">As for <see cref="DefineStrategy"/>.</param>
    public ScenarioBuilder DefineMechanism(SealedBidMechanism mechanism, string? version = null)
    {
        NoteVersion(mechanism.Name, version, Mechanism.All.Concat(Parts.Mechanisms).Select(known => known.Name));
        Parts = Parts with { Mechanisms = [.. Parts.Mechanisms, mechanism] };
        return this;
    }

    /// <summary>The scenario of one run, without its sweep.</summary>
    /// <exception cref="InvalidInputException">A key is unknown or has a value that cannot be used.</exception>
    public Scenario Build()
    {
        using var text = new InvariantText();
        return new Scenario(Root.Copy(), Parts);
    }

    private void NoteVersion(string name, string? version, IEnumerable<string> taken) =>
        Parts = taken.Contains(name, StringComparer.OrdinalIgnoreCase)
            ? throw new InvalidInputException($"The name '{name}' is taken. Override `Name` to give another.")
            : Parts with { Versions = [.. Parts.Versions, $"{name}/{version ?? Guid.NewGuid().ToString()}"] };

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
