using Mapr.Host.Running;

namespace Mapr.Host.Output;

/// <summary>Where a command's result goes, standard output or a file, and in which format.</summary>
internal sealed class Destination(Job job, OutputFormat format, string? path)
{
    private readonly OutputFile? file = path is null ? null : job.Own(new OutputFile(path));

    public OutputFormat Format => format;

    /// <summary>Writes the result with whichever of the three writers the format calls for.</summary>
    public void Write(Action<Page> table, Action<JsonOutput> json, Action<CsvOutput> csv)
    {
        bool toScreen = file is null && job.Terminal.OutputIsLive;
        job.Status.Show("Writing");
        if (toScreen)
        {
            job.Status.Hide();
        }

        var stream = file?.Stream ?? job.Terminal.Output;
        switch (format)
        {
            case OutputFormat.Json:
                JsonOutput.Write(stream, json);
                break;
            case OutputFormat.Csv:
                CsvOutput.Write(stream, csv);
                break;
            default:
                Page.Write(stream, toScreen, table);
                break;
        }

        job.Cancellation.ThrowIfCancellationRequested();
        file?.Commit();
    }
}
