using System.Text;
using Mapr.Reports;

namespace Mapr.Host.Running;

/// <summary>Standard output and standard error, and whether a person is watching each.</summary>
internal sealed record Terminal(Stream Output, TextWriter Error, bool OutputIsLive = false, bool ErrorIsLive = false)
{
    /// <summary>Whether the process ends with the command, so that actors need not be stopped one by one.</summary>
    public bool OwnsProcess { get; private init; }

    /// <summary>Whether a live stream may be sent colours, and a progress line that is redrawn.</summary>
    public bool ObeysEscapeCodes { get; init; }

    /// <summary>Opens standard input, which only `play` reads.</summary>
    public Func<TextReader> OpenInput { get; init; } = () => TextReader.Null;

    /// <summary>Whether a person is typing standard input, and so sees her own words.</summary>
    public bool InputIsLive { get; private init; }

    /// <summary>Null unless a person is watching standard output.</summary>
    public TextStyle? Style => !OutputIsLive ? null : new()
    {
        Width = MeasureWidth(),
        HasColour = ObeysEscapeCodes,
    };

    /// <summary>In characters; null when there is no window to measure.</summary>
    public static int? MeasureWidth()
    {
        try
        {
            return Console.WindowWidth > 0 ? Console.WindowWidth : null;
        }
        catch (IOException)
        {
            // Windows throws where other systems say 0.
            return null;
        }
    }

    public static Terminal OfProcess()
    {
        var error = new StreamWriter(Console.OpenStandardError(), new UTF8Encoding(false)) { AutoFlush = true };
        Console.SetError(error);

        // Akka's fallback logger and users' strategies write to Console.Out, which must not end up among the results.
        Console.SetOut(Console.Error);
        return new(Console.OpenStandardOutput(), Console.Error, !Console.IsOutputRedirected, !Console.IsErrorRedirected)
        {
            OwnsProcess = true,
            ObeysEscapeCodes = EscapeCodes.AreWanted(Environment.GetEnvironmentVariable) && EscapeCodes.TryEnable(),
            InputIsLive = !Console.IsInputRedirected,
            OpenInput = () => Console.IsInputRedirected ? new StreamReader(Console.OpenStandardInput()) : Console.In,
        };
    }
}
