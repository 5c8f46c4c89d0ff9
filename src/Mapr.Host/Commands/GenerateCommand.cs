using System.CommandLine;
using Mapr.Core;
using Mapr.Experiments;
using Mapr.Experiments.Hocon;
using Mapr.Experiments.Scenarios;
using Mapr.Host.Flags;
using Mapr.Host.Running;

namespace Mapr.Host.Commands;

internal sealed class GenerateCommand : MaprCommand
{
    private readonly Option<string?>[] keys;
    private readonly Option<string?> from;
    private readonly Option<string[]> assignments;
    private readonly Option<string?> output;
    private readonly Option<bool> overwrite;

    public GenerateCommand()
        : base("generate", "Write a synthetic market. The same flags and seed give the same files everywhere.")
    {
        keys =
        [
            this.Flag("preset", "town|uniform|correlated", "A standard workload, which the other flags adjust."),
            this.Flag("buyers", "N", "[default: 100]"),
            this.Flag("items", "N", "[default: 10]"),
            this.Flag("units", "N", "Units of each item. [default: 1]"),
            this.Flag("choices", "N", "How many items each buyer values. [default: all]"),
            this.Flag("values", "independent|quality|income", "How buyers value items. [default: quality]"),
            this.Flag("bands", "none|narrow|wide", "The gap between floors and caps. [default: wide]"),
            this.Flag("scale", "N", "The amount that values stay below, before income scales them. [default: 1000000]"),
            this.Flag("seed", "N", "[default: a fresh one]"),
        ];
        from = this.Flag("from", "MARKET", "Build the buyers from a table of counts, or from rankings and prices.");
        assignments = this.Flag<string[]>(
            "set", "With --from: sets a scenario key, as in assume.premium=20%. May be repeated.", "KEY=VALUE");
        output = this.Flag("output", "FOLDER", "Where to write the tables.");
        output.Required = true;
        overwrite = this.Flag<bool>("overwrite", "Replace a different market that is already in the folder.");
    }

    public override int Execute(ParseResult parsed, Job job)
    {
        var (folder, replaces) = (parsed.GetValue(output)!, parsed.GetValue(overwrite));
        var (block, given) = (new Setting(keys.Select(parsed.Read)), parsed.GetValue(assignments) ?? []);
        if (parsed.GetValue(from) is not { } market)
        {
            _ = given is [] ? Simulator.Generate(block, folder, replaces, job, job.Cancellation)
                : throw new InvalidInputException("--set needs --from, the market to build a population for.");
            return ExitCode.Done;
        }

        if (block.Keys.FirstOrDefault(key => key != "seed" && block[key].Exists) is { } unused)
        {
            throw new InvalidInputException(
                $"--{unused} describes a market made from nothing. With --from, use --set assume.KEY=VALUE.");
        }

        var scenario = given.Aggregate(new ScenarioBuilder(market), (builder, next) => builder.Assign(next));
        scenario = block["seed"].Text is { } seed ? scenario.Set("seed", seed) : scenario;
        Simulator.WritePopulation(scenario.Build(), folder, replaces, job, job.Cancellation);
        return ExitCode.Done;
    }
}
