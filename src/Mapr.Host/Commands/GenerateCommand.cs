using System.CommandLine;
using System.Text.Json.Nodes;
using Mapr.Core;
using Mapr.Core.Generation;
using Mapr.Host.Output;
using Mapr.Host.Running;
using Mapr.Host.Scenarios;

namespace Mapr.Host.Commands;

internal sealed class GenerateCommand : MaprCommand
{
    private static readonly string[] Tables = ["items.csv", "values.csv", "buyers.csv"];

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
        var block = new Setting(
            new JsonObject(keys.Select(key => KeyValuePair.Create(key.Name[2..], parsed.Read(key).Node))),
            Flags.Source);
        var recipe = RecipeSettings.Read(block);
        ulong seed = block["seed"].Seed ?? Scenario.FreshSeed();
        string folder = parsed.GetValue(output)!;
        OutputFile.EnsureFolder(folder);
        string[] paths = [.. Tables.Select(table => Path.Join(folder, table))];
        OutputFile[] files =
        [
            .. paths.Take(recipe.Values == ValueModel.Income ? 3 : 2).Select(path => job.Own(new OutputFile(path))),
        ];

        var tables = new SyntheticTables(new MarketGenerator(recipe, seed), recipe, job);
        Action<CsvOutput>[] writers = [tables.WriteItems, tables.WriteValues, tables.WriteGroups];
        foreach (var (file, write) in files.Zip(writers))
        {
            CsvOutput.Write(file.Stream, write);
        }

        string[] obsolete = [.. paths.Skip(files.Length).Where(File.Exists)];
        if (!parsed.GetValue(overwrite) && (obsolete.Length > 0 || files.Any(file => file.WouldChangeExisting())))
        {
            throw new InvalidInputException(
                $"{folder} already holds a different market. Choose another folder, or add --overwrite.");
        }

        Array.ForEach(files, file => file.Commit());
        Array.ForEach(obsolete, File.Delete);
        job.Tell(
            $"Wrote a synthetic market of {Words.Count(recipe.Buyers, "buyer")} and "
                + $"{Words.Count(recipe.Items, "item")} to {folder}, from seed {seed}.");
        return ExitCode.Done;
    }
}
