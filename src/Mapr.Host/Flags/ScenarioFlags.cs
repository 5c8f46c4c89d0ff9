using System.CommandLine;
using Mapr.Experiments.Scenarios;

namespace Mapr.Host.Flags;

/// <summary>The MARKET argument, and the flags that override the scenario key of the same name.</summary>
internal sealed class ScenarioFlags
{
    private readonly Argument<string?> market;
    private readonly Option<string[]> strategies;
    private readonly Option<string[]> assignments;
    private readonly Dictionary<string, Option> flagsByKey;

    /// <param name="command">Gets the flags.</param>
    /// <param name="argumentName">What its help calls the market.</param>
    /// <param name="unused">The keys that would mean nothing to it.</param>
    public ScenarioFlags(Command command, string argumentName, params string[] unused)
    {
        command.Add(market = new(argumentName)
        {
            Description = "A folder with items.csv and values.csv, an .xlsx workbook, a table of items and their "
                + "applicants, a PrefLib file or a scenario.",
            Arity = ArgumentArity.ZeroOrOne,
        });
        strategies = command.Flag<string[]>(
            "strategy",
            "Gives a strategy to buyers or a share, as in 1=as-if:c=7 or 10%=inflate. May be repeated.",
            "WHO=KIND[:KEY=VALUE,...]");
        assignments = command.Flag<string[]>(
            "set", "Sets any scenario key, as in band-scale=0.5. May be repeated.", "KEY=VALUE");
        flagsByKey = ScenarioKey.All.Where(key => key.Flag is not null && !unused.Contains(key.Name)).ToDictionary(
            key => key.Name,
            Option (key) => key.Flag!.Value switch
            {
                (null, var description) => command.Flag<bool>(key.Name, description),
                var (value, description) when key.IsRepeatable => command.Flag<string[]>(key.Name, description, value),
                var (value, description) => command.Flag(key.Name, value, description),
            });
    }

    /// <summary>For a command that starts no actors. It takes `--engine` too, since scripts pass that to all.</summary>
    public ScenarioFlags WithoutActors()
    {
        flagsByKey["engine"].Description = "Changes nothing: this command always runs without actors.";
        return this;
    }

    public string? MarketArgument(ParseResult parsed) => parsed.GetValue(market);

    public bool MayNameTables(ParseResult parsed) =>
        (parsed.GetResult(flagsByKey["values"]) ?? parsed.GetResult(flagsByKey["items"])) is not null
        || parsed.GetValue(assignments) is [_, ..];

    public ScenarioBuilder Read(ParseResult parsed) => Read(parsed, MarketArgument(parsed));

    public ScenarioBuilder Read(ParseResult parsed, string? path)
    {
        var scenario = new ScenarioBuilder(path, parsed.GetValue((Option<string?>)flagsByKey["encoding"]));
        foreach (var (key, flag) in flagsByKey)
        {
            if (parsed.GetResult(flag) is { Implicit: false, Tokens: var tokens })
            {
                _ = flag is Option<string[]> repeated
                    ? scenario.Add(key, parsed.GetValue(repeated)!)
                    : scenario.Set(key, tokens is [var given] ? given.Value : "true");
            }
        }

        if (parsed.GetValue(strategies) is { Length: > 0 } entries)
        {
            scenario.SetStrategies(entries);
        }

        return (parsed.GetValue(assignments) ?? []).Aggregate(scenario, (keys, next) => keys.Assign(next));
    }
}
