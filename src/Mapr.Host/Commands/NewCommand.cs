using System.CommandLine;
using Mapr.Core;
using Mapr.Experiments;
using Mapr.Files.Output;
using Mapr.Host.Flags;
using Mapr.Host.Running;

namespace Mapr.Host.Commands;

internal sealed class NewCommand : MaprCommand
{
    private readonly Argument<string?> name = new("NAME")
    {
        Description = "The example. Without one, they are listed.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string?> output;

    public NewCommand()
        : base("new", "Write a built-in example: the paper's market, or a scenario to run or to start from.")
    {
        Add(name);
        output = this.Flag("output", "FOLDER", "Where to write it. [default: a folder of its name]");
    }

    public override int Execute(ParseResult parsed, Job job)
    {
        var screen = new Destination(job, OutputFormat.Table, path: null);
        if (parsed.GetValue(name) is not { } wanted)
        {
            if (parsed.GetValue(output) is not null)
            {
                throw new InvalidInputException("Name the example to write; `mapr new` lists them.");
            }

            int width = Example.All.Max(example => example.Name.Length);
            screen.WriteText((text, _) => text.WriteLine(string.Join(
                text.NewLine,
                Example.All.Select(example => $"{example.Name.PadRight(width)}  {example.Description}"))));
            return ExitCode.Done;
        }

        var chosen = Example.Named(wanted);
        string folder = parsed.GetValue(output) ?? chosen.Name;
        string path = chosen.WriteTo(folder, job.Cancellation);
        string next = chosen.IsExperiment
            ? $"experiment {Quoted(path)} --output {Quoted(Path.Join(folder, "results"))}"
            : $"run {Quoted(path)}";
        screen.WriteText((text, _) => text.WriteLine(SafeText.ForTerminal($"Wrote {path}. Try: mapr {next}")));
        return ExitCode.Done;
    }

    private static string Quoted(string path) => path.Any(char.IsWhiteSpace) ? $"\"{path}\"" : path;
}
