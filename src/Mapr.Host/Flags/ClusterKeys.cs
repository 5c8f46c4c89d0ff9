using System.Globalization;
using System.Text.RegularExpressions;
using Mapr.Actors.Cluster;
using Mapr.Core;
using Mapr.Experiments.Hocon;

namespace Mapr.Host.Flags;

/// <summary>Reads the values of the `mapr-cluster` block, from a file or from a flag.</summary>
internal static partial class ClusterKeys
{
    public const string Block = "mapr-cluster";
    private const int MostSeconds = 1_000_000;

    public static Endpoint ToEndpoint(this Setting setting) =>
        Endpoint.TryParse(setting.Text ?? "") ?? throw setting.Mistake(
            $"must be HOST:PORT with one machine's name or IPv4 address, such as 127.0.0.1:2552, not '{setting.Text}'");

    public static Endpoint ToContact(this Setting setting) => setting.ToEndpoint() is { Port: > 0 } contact
        ? contact
        : throw setting.Mistake("needs the port that the node listens on, not 0");

    /// <summary>
    /// A duration. A bare number is in seconds, though HOCON reads it as milliseconds. So in a file it gets a note, and
    /// from 1,000 up, where either could be meant, it is refused.
    /// </summary>
    public static TimeSpan? ToDuration(this Setting setting, bool isFlag, IProgress<ProgressReport> progress)
    {
        if (setting.Text is not { } text)
        {
            return null;
        }

        var parts = Duration().Match(text).Groups;
        double count = parts["count"].Success ? double.Parse(parts["count"].Value, CultureInfo.InvariantCulture) : 0;
        double seconds = count * parts["unit"].Value switch
        {
            "ms" or "milli" or "millis" or "millisecond" or "milliseconds" => 0.001,
            "s" or "second" or "seconds" => 1,
            "" when isFlag || count < 1000 => 1,
            "m" or "minute" or "minutes" => 60,
            "h" or "hour" or "hours" => 3600,
            "d" or "day" or "days" => 86_400,
            _ => 0,
        };
        if (!isFlag && parts["unit"].Value is "" && seconds >= 1)
        {
            string note = setting.Mistake($"has no unit, and was read as seconds. Write {text}s to say so").Message;
            progress.Report(new ProgressReport(note) { IsNote = true });
        }

        return seconds is >= 1 and <= MostSeconds ? TimeSpan.FromSeconds(seconds) : throw setting.Mistake(
            $"must be a duration from 1 to {MostSeconds:N0} s with its unit, such as 30s or 5m, not '{text}'");
    }

    public static MutualTls? ToTls(Setting certificate, Setting key, Setting authority) =>
        (certificate.Text ?? "", key.Text ?? "", authority.Text ?? "") switch
        {
            ("", "", "") => null,
            ("", _, _) or (_, "", _) or (_, _, "") => throw new InvalidInputException(
                "Mutual TLS needs all three of --tls-certificate, --tls-key and --tls-authority."),
            var (certificateFile, keyFile, authorityFile) => MutualTls.Load(certificateFile, keyFile, authorityFile),
        };

    [GeneratedRegex(@"^(?<count>[0-9]*\.?[0-9]+([eE][0-9]{1,2})?)\s*(?<unit>[a-z]*)$")]
    private static partial Regex Duration();
}
