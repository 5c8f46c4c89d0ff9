using System.CommandLine;
using System.Globalization;
using Akka.Configuration;
using Mapr.Actors;
using Mapr.Experiments.Hocon;
using Mapr.Host.Running;
using Serilog;
using Serilog.Events;

namespace Mapr.Host.Flags;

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

    /// <summary>The user's overrides, checked. A stuck strategy gets the same patience on every engine.</summary>
    public Setting Apply(ParseResult parsed, Job job)
    {
        if (parsed.GetValue(file) is not { } path)
        {
            return new Setting("--config");
        }

        var overrides = Setting.Load(path);
        foreach (string key in overrides.Keys.Except(["mapr", ClusterKeys.Block, "akka"]))
        {
            job.Tell(overrides[key].Mistake("is outside the blocks mapr, mapr-cluster and akka, so Mapr ignores it")
                .Message);
        }

        overrides["mapr"].AllowOnly([.. ActorEngine.Defaults.AsEnumerable().Select(entry => entry.Key)]);
        job.LimitAnswersTo(ActorEngine.AnswerTimeoutOf(ToConfig(overrides)));
        return overrides;
    }

    /// <summary>Sends Akka's log through Serilog to standard error.</summary>
    public Config WithLogging(Setting overrides, ParseResult parsed)
    {
        bool isVerbose = IsVerbose(parsed);
        Log.Logger = new LoggerConfiguration()
            .MinimumLevel.Debug()
            .Enrich.With(new SafeLogText())
            .Filter.ByExcluding(entry => !isVerbose && IsAboutTls(entry))
            .WriteTo.Console(
                outputTemplate: "{Timestamp:HH:mm:ss.fff} {Level:u3} {" + SafeLogText.Property + ":l}{NewLine}",
                formatProvider: CultureInfo.InvariantCulture,
                standardErrorFromLevel: LogEventLevel.Verbose)
            .CreateLogger();
        return ConfigurationFactory.ParseString(isVerbose ? "akka.loglevel = DEBUG" : "")
            .WithFallback(ToConfig(overrides))
            .WithFallback(ConfigurationFactory.FromResource("logging.conf", typeof(ConfigFlags).Assembly));
    }

    // Akka repeats these at every attempt, with advice on settings that Mapr does not use. Mapr gives the cause itself.
    private static bool IsAboutTls(LogEvent entry) =>
        entry.MessageTemplate.Text.StartsWith("TLS ", StringComparison.Ordinal);

    // Akka's parser is given only what has been read already, since it misreads or loops on some mistakes.
    private static Config ToConfig(Setting overrides) =>
        overrides.Exists ? ConfigurationFactory.ParseString($"{overrides}") : Config.Empty;
}
