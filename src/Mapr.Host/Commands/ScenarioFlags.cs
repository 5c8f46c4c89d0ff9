using System.CommandLine;
using System.Text.Json.Nodes;
using Mapr.Core;
using Mapr.Host.Scenarios;

namespace Mapr.Host.Commands;

/// <summary>The MARKET argument, and the flags that override the scenario key of the same name.</summary>
internal sealed class ScenarioFlags
{
    private readonly Argument<string?> market;
    private readonly Option<string?> encoding;
    private readonly Option<string[]> strategies;
    private readonly Option<string[]> assignments;
    private readonly Option<bool> roundByRound;
    private readonly List<Option<string?>> keys;

    public ScenarioFlags(Command command, string argumentName = "MARKET")
    {
        command.Add(market = new(argumentName)
        {
            Description = "A folder with items.csv and values.csv, an .xlsx workbook, or a scenario file.",
            Arity = ArgumentArity.ZeroOrOne,
        });
        keys =
        [
            command.Flag("order", "prices-first|paper", "Which over-demanded set is acted on. [default: prices-first]"),
            command.Flag("seed", "N", "Fixes the lotteries, shares and noise."),
        ];
        strategies = command.Flag<string[]>(
            "strategy",
            "Gives a strategy to buyers or a share, as in 1=as-if:c=7 or 10%=inflate. May be repeated.",
            "WHO=KIND[:KEY=VALUE,...]");
        assignments = command.Flag<string[]>(
            "set",
            "Sets any scenario key, as in band-scale=0.5. May be repeated.",
            "KEY=VALUE");
        roundByRound = command.Flag<bool>("round-by-round", "Go one tick a round even where long steps are possible.");
        keys.AddRange(
            command.Flag("max-rounds", "N", "The limit when going round by round. [default: 1000000]"),
            command.Flag("items", "FILE", "The items table, in place of a market."),
            command.Flag("values", "FILE", "The values table, wide or long."),
            command.Flag("buyers", "FILE", "The table of buyers' groups, with --items and --values."),
            command.Flag("tick", "AMOUNT", "The smallest step of a price. [default: the finest decimal place in use]"),
            command.Flag("decimal", "point|comma", "The decimal mark, where the files leave it open."),
            command.Flag("delimiter", "comma|semicolon|tab", "What separates cells, where the files leave it open."),
            command.Flag("layout", "wide|long", "The shape of the values table, where the file leaves it open."),
            encoding = command.Flag("encoding", "NAME", "The encoding of files with no byte-order mark."));
    }

    /// <summary>Adds a flag, declared elsewhere, that overrides the key of the same name.</summary>
    public void Include(Option<string?> key) => keys.Add(key);

    public string? MarketArgument(ParseResult parsed) => parsed.GetValue(market);

    public Scenario Read(ParseResult parsed) => new(ReadTree(parsed, MarketArgument(parsed)));

    public Setting ReadTree(ParseResult parsed, string? path)
    {
        bool isScenario = path is not null && ScenarioTree.IsScenarioFile(path);
        var tree =
            isScenario ? ScenarioTree.Load(path!, parsed.GetValue(encoding))
            : path is null ? []
            : new JsonObject { ["market"] = path };
        foreach (var key in keys.Where(key => parsed.GetValue(key) is not null))
        {
            tree[key.Name[2..]] = parsed.GetValue(key);
            if (isScenario && key.Name is "--items" or "--values")
            {
                tree.Remove("market");
                tree.Remove("generate");
            }
        }

        if (parsed.GetValue(roundByRound))
        {
            tree["round-by-round"] = "true";
        }

        if (parsed.GetValue(strategies) is { Length: > 0 } flags)
        {
            tree["strategies"] = new JsonArray([.. flags.Select(StrategyFlag.Parse)]);
        }

        foreach (string assignment in parsed.GetValue(assignments) ?? [])
        {
            if (assignment.Split('=', 2) is not [{ Length: > 0 } key, var value])
            {
                throw new InvalidInputException(
                    $"--set '{assignment}' must look like KEY=VALUE, such as generate.buyers=5000.");
            }

            ScenarioTree.Set(tree, key, HoconText.Parse($"value = {value}", $"--set '{assignment}'")["value"]);
        }

        return new Setting(tree, isScenario ? path! : Flags.Source);
    }
}
