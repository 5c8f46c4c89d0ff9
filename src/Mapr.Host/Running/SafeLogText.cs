using System.Globalization;
using Mapr.Files.Output;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Display;

namespace Mapr.Host.Running;

/// <summary>
/// Gives each log event its message as one line that is safe for a terminal, with the cause but no stack trace.
/// </summary>
internal sealed class SafeLogText : ILogEventEnricher
{
    public const string Property = "SafeText";

    private readonly MessageTemplateTextFormatter message = new("{Message:l}", CultureInfo.InvariantCulture);

    public void Enrich(LogEvent logEvent, ILogEventPropertyFactory propertyFactory)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        message.Format(logEvent, text);
        text.Write(logEvent.Exception is { } cause ? $" ({cause.Message})" : "");
        logEvent.AddOrUpdateProperty(
            new LogEventProperty(Property, new ScalarValue(SafeText.ForTerminal(text.ToString()))));
    }
}
