using Akka.Configuration;
using Mapr.Core;

namespace Mapr.Actors;

/// <summary>The `mapr` block of the configuration; hocon/mapr.conf says what each setting means.</summary>
internal sealed record ActorSettings(TimeSpan AnswerTimeout, TimeSpan ResendAfter, int Retries, int GroupSize)
{
    // Messages share prices, strategies and results by reference, and no serializer is given them.
    private static readonly string[] Unusable = ["akka.actor.serialize-messages", "akka.actor.serialize-creators"];

    /// <summary>A file of the hocon folder, which is built into this assembly.</summary>
    public static Config Embedded(string name) =>
        ConfigurationFactory.FromResource(name, typeof(ActorSettings).Assembly);

    public static Config WithDefaults(Config? overrides) =>
        (overrides ?? Config.Empty).WithFallback(Embedded("mapr.conf"));

    public static ActorSettings From(Config config)
    {
        if (Array.Find(Unusable, IsOn) is { } switchedOn)
        {
            throw new InvalidInputException(
                $"The setting {switchedOn} must be off: Mapr's actors share their messages.");
        }

        return new(
            Read(
                "answer-timeout",
                path => config.GetTimeSpan(path),
                TimeSpan.FromMilliseconds(1),
                "a duration such as 20s"),
            Read(
                "resend-after",
                path => config.GetTimeSpan(path),
                TimeSpan.FromMilliseconds(1),
                "a duration such as 1s"),
            Read("retries", path => config.GetInt(path), 0, "a whole number from 0"),
            Read("group-size", path => config.GetInt(path), 1, "a whole number from 1"));

        bool IsOn(string key) => config.GetString(key, "off")?.ToLowerInvariant() is not ("off" or "false" or "no");

        static T Read<T>(string key, Func<string, T> read, T least, string expected)
            where T : IComparable<T>
        {
            try
            {
                return read("mapr." + key) is var value && value.CompareTo(least) >= 0
                    ? value
                    : throw new FormatException();
            }
            catch (Exception cause) when (cause is FormatException or OverflowException or ArgumentException)
            {
                throw new InvalidInputException($"The setting mapr.{key} must be {expected}.", cause);
            }
        }
    }
}
