using System.CommandLine;
using System.Text;
using Mapr.Files.Output;
using Mapr.Reports;

namespace Mapr.Host.Running;

/// <summary>Where a command's result goes, standard output or a file, and in which format.</summary>
internal sealed class Destination(Job job, OutputFormat format, string? path)
{
    private readonly OutputFile? file = path is null ? null : job.Own(new OutputFile(path, job.Cancellation));

    /// <summary>A workbook holds the tables of CSV, so it counts as that for what it has a place for.</summary>
    public OutputFormat Format => format == OutputFormat.Xlsx ? OutputFormat.Csv : format;

    /// <summary>Whether the result is text on standard output, which other text may then stand beside.</summary>
    public bool IsTextOnScreen => Format == OutputFormat.Table && file is null;

    public void Write(ResultReport report)
    {
        switch (format)
        {
            case OutputFormat.Json:
                WriteData(report.WriteJson);
                break;
            case OutputFormat.Csv:
                WriteData(report.WriteCsv);
                break;
            case OutputFormat.Xlsx:
                Write(report.WriteWorkbook);
                break;
            default:
                WriteText(report.WriteText);
                break;
        }
    }

    public void WriteText(Action<TextWriter, TextStyle?> write) => Write(stream =>
    {
        using var text = new StreamWriter(stream, new UTF8Encoding(false), bufferSize: 1 << 16, leaveOpen: true);
        write(text, file is null ? job.Terminal.Style : null);
    });

    /// <summary>Says so if any of the flags was given, which the format has no place for.</summary>
    public void NoteUnused(ParseResult parsed, OutputFormat ignoring, params Option[] flags)
    {
        string[] given =
            [.. flags.Where(flag => parsed.GetResult(flag) is { Implicit: false }).Select(flag => flag.Name)];
        if (Format == ignoring && given is not [])
        {
            string name = format == OutputFormat.Table ? "The table format" : $"{format}".ToUpperInvariant();
            job.Tell($"{name} has no place for {string.Join(" or ", given)}; use another --format.");
        }
    }

    /// <summary>A file or a pipe gets names exactly. A terminal would obey any escape codes in them.</summary>
    private void WriteData(Action<Stream> write)
    {
        if (!job.Terminal.OutputIsLive || path is not (null or "/dev/stdout" or "/dev/tty"))
        {
            Write(write);
            return;
        }

        using var data = new MemoryStream();
        write(data);
        data.Position = 0;
        WriteText((screen, _) =>
        {
            using var lines = new StreamReader(data);
            while (lines.ReadLine() is { } line)
            {
                screen.WriteLine(SafeText.ForTerminal(line));
            }
        });
    }

    private void Write(Action<Stream> write)
    {
        job.Report(new("Writing"));
        if (file is null && job.Terminal.OutputIsLive)
        {
            job.Status.Hide();
        }

        write(file?.Stream ?? job.Terminal.Output);
        job.Cancellation.ThrowIfCancellationRequested();
        file?.Commit();
    }
}
