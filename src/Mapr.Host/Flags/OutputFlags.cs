using System.CommandLine;
using Mapr.Host.Running;

namespace Mapr.Host.Flags;

/// <summary>The flags that say where a result goes and in which format.</summary>
internal sealed class OutputFlags(Command command)
{
    private readonly Option<string?> format = command.Flag(
        "format",
        "table|json|csv",
        "[default: table, or as the output file's name ends]");
    private readonly Option<string?> output = command.Flag(
        "output",
        "FILE",
        "Write the result here instead of to standard output.");

    public Destination Open(ParseResult parsed, Job job)
    {
        string? path = parsed.GetValue(output);
        var implied = Path.GetExtension(path)?.ToUpperInvariant() switch
        {
            ".JSON" => OutputFormat.Json,
            ".CSV" => OutputFormat.Csv,
            _ => OutputFormat.Table,
        };
        return new Destination(job, parsed.Read(format).Choice<OutputFormat>() ?? implied, path);
    }
}
