using Mapr.Core;
using Mapr.Experiments.Hocon;
using Mapr.Files.Output;

namespace Mapr.Experiments;

/// <summary>A market or a scenario that is built in, to run or to start from.</summary>
public sealed class Example
{
    private const string Paper = "paper";
    private const string Ending = ".conf";
    private const string PaperFromScenario = "market = \"../paper\"";

    private static readonly string[] PaperTables = [$"{Paper}/items.csv", $"{Paper}/values.csv"];

    private readonly string? scenario;

    private Example(string name, string? scenario)
    {
        (Name, this.scenario) = (name, scenario);
        var keys = new Setting(HoconParser.Parse(scenario ?? "", name), name);
        IsExperiment = keys["replications"].Exists;
        Description = scenario is null
            ? "The paper's market: five buyers and four items."
            : keys["title"].Required.Text!;
    }

    /// <summary>The paper's market, and then every shipped scenario.</summary>
    public static IReadOnlyList<Example> All { get; } =
    [
        new(Paper, scenario: null),
        .. Resources.Where(resource => resource.EndsWith(Ending, StringComparison.Ordinal) && !resource.Contains('/'))
            .Select(resource => new Example(resource[..^Ending.Length], TextOf(resource)))
            .OrderBy(example => example.IsExperiment).ThenBy(example => example.Name, StringComparer.Ordinal),
    ];

    /// <summary>What `mapr new` calls it.</summary>
    public string Name { get; }

    /// <summary>What it shows, in a line.</summary>
    public string Description { get; }

    /// <summary>Whether it is meant for many runs, and not for one auction.</summary>
    public bool IsExperiment { get; }

    private static string[] Resources => typeof(Example).Assembly.GetManifestResourceNames();

    /// <summary>The example of that name. It is an error if there is none.</summary>
    public static Example Named(string name) => All.FirstOrDefault(example => example.Name == name)
        ?? throw new InvalidInputException(
            $"There is no example '{name}'. {Setting.Suggest(name, [.. All.Select(example => example.Name)])}");

    /// <summary>Writes its files, unless that would replace one that holds something else.</summary>
    /// <returns>The path to run it by.</returns>
    public string WriteTo(string folder, CancellationToken cancellation = default)
    {
        // The resources under its name are its own files, such as a market's tables or a strategy's scripts.
        var files = Resources.Where(resource => resource.StartsWith($"{Name}/", StringComparison.Ordinal))
            .ToDictionary(resource => Path.Join(folder, Path.GetFileName(resource)), TextOf);

        // A scenario takes its market along, so that the folder stands alone.
        foreach (string table in scenario?.Contains(PaperFromScenario) == true ? PaperTables : [])
        {
            files[Path.Join(folder, table)] = TextOf(table);
        }

        string path = scenario is null ? folder : Path.Join(folder, Name + Ending);
        if (scenario is not null)
        {
            files[path] = scenario.Replace(PaperFromScenario, $"market = {Paper}", StringComparison.Ordinal);
        }

        if (files.Keys.FirstOrDefault(file => File.Exists(file) && File.ReadAllText(file) != files[file]) is { } kept)
        {
            throw new InvalidInputException(
                $"{kept} holds something else. Nothing was written; choose another folder.");
        }

        foreach (var (file, text) in files)
        {
            OutputFile.EnsureFolder(Path.GetDirectoryName(Path.GetFullPath(file))!);
            OutputFile.WriteText(file, text, cancellation);
        }

        return path;
    }

    private static string TextOf(string resource)
    {
        using var reader = new StreamReader(typeof(Example).Assembly.GetManifestResourceStream(resource)!);

        // Python's installer for Windows provides no `python3`.
        return OperatingSystem.IsWindows()
            ? reader.ReadToEnd().Replace("[\"python3\"", "[\"python\"", StringComparison.Ordinal)
            : reader.ReadToEnd();
    }
}
