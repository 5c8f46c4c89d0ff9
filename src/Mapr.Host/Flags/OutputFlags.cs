using System.CommandLine;
using Mapr.Core;
using Mapr.Host.Running;

namespace Mapr.Host.Flags;

/// <summary>The flags that say where a result goes and in which format.</summary>
internal sealed class OutputFlags(Command command)
{
    private readonly Option<string?> format = command.Flag(
        "format",
        "table|json|csv|xlsx",
        "[default: table, or as the output file's name ends]");
    private readonly Option<string?> output = command.Flag(
        "output",
        "FILE",
        "Write the result here instead of to standard output.");

    public Destination Open(ParseResult parsed, Job job)
    {
        string? path = parsed.GetValue(output);
        var chosen = parsed.Read(format).Choice<OutputFormat>() ?? Path.GetExtension(path)?.ToUpperInvariant() switch
        {
            ".JSON" => OutputFormat.Json,
            ".CSV" => OutputFormat.Csv,
            ".XLSX" => OutputFormat.Xlsx,
            ".XLS" or ".XLSM" or ".ODS" => throw new InvalidInputException(
                $"Cannot write {path}: the only workbooks that Mapr writes end in .xlsx."),
            _ => OutputFormat.Table,
        };
        return chosen == OutputFormat.Xlsx && path is null && job.Terminal.OutputIsLive
            ? throw new InvalidInputException("A workbook cannot be shown in a terminal. Add --output FILE.xlsx.")
            : new Destination(job, chosen, path);
    }
}
