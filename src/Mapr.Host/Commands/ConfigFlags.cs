using System.CommandLine;
using System.Globalization;
using Akka.Configuration;
using Mapr.Actors;
using Mapr.Host.Output;
using Mapr.Host.Running;
using Mapr.Host.Scenarios;
using Serilog;
using Serilog.Events;

namespace Mapr.Host.Commands;

/// <summary>The flags that set up Akka and its log.</summary>
internal sealed class ConfigFlags(Command command, bool startsActors = true)
{
    private readonly Option<string?> file = command.Flag(
        "config",
        "FILE",
        "HOCON that overrides Mapr's and Akka's settings.");
    private readonly Option<bool>? verbose =
        startsActors ? command.Flag<bool>("verbose", "Log the actors' messages to standard error.") : null;

    public bool IsVerbose(ParseResult parsed) => verbose is not null && parsed.GetValue(verbose);

    /// <summary>The user's overrides alone, checked. A stuck strategy gets the same patience on every engine.</summary>
    public Config ReadOverrides(ParseResult parsed, Job job)
    {
        if (parsed.GetValue(file) is not { } path)
        {
            return Config.Empty;
        }

        string text = HoconText.ReadFile(path, encoding: null);
        var root = new Setting(HoconText.Parse(text, path), path);
        root["mapr"]
            .AllowOnly([
                .. ActorSettings.WithDefaults(null).GetConfig("mapr").AsEnumerable().Select(entry => entry.Key),
            ]);
        var overrides = ConfigurationFactory.ParseString(HoconText.Prepare(text, path));
        job.Watchdog.Patience = ActorSettings.From(ActorSettings.WithDefaults(overrides)).AnswerTimeout;
        return overrides;
    }

    /// <summary>Sends Akka's log through Serilog to standard error.</summary>
    public Config WithLogging(Config overrides, ParseResult parsed)
    {
        Log.Logger = new LoggerConfiguration()
            .MinimumLevel.Debug()
            .Enrich.With(new SafeLogText())
            .WriteTo.Console(
                outputTemplate: "{Timestamp:HH:mm:ss.fff} {Level:u3} {" + SafeLogText.Property + ":l}{NewLine}",
                formatProvider: CultureInfo.InvariantCulture,
                standardErrorFromLevel: LogEventLevel.Verbose)
            .CreateLogger();
        return ConfigurationFactory.ParseString(IsVerbose(parsed) ? "akka.loglevel = DEBUG" : "")
            .WithFallback(overrides)
            .WithFallback(ActorSettings.Embedded("logging.conf"));
    }
}
