using System.CommandLine;
using Mapr.Experiments;
using Mapr.Experiments.Hocon;
using Mapr.Host.Flags;
using Mapr.Host.Running;

namespace Mapr.Host.Commands;

internal sealed class GenerateCommand : MaprCommand
{
    private readonly Option<string?>[] keys;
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
        output = this.Flag("output", "FOLDER", "Where to write the tables.");
        output.Required = true;
        overwrite = this.Flag<bool>("overwrite", "Replace a different market that is already in the folder.");
    }

    public override int Execute(ParseResult parsed, Job job)
    {
        var block = new Setting(keys.Select(parsed.Read));
        Simulator.Generate(block, parsed.GetValue(output)!, parsed.GetValue(overwrite), job, job.Cancellation);
        return ExitCode.Done;
    }
}
