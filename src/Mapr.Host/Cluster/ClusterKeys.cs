using System.Globalization;
using Akka.Configuration;
using Mapr.Actors.Cluster;
using Mapr.Core;
using Mapr.Host.Scenarios;

namespace Mapr.Host.Cluster;

/// <summary>Reads the values of the `mapr-cluster` block, from a file or from a flag.</summary>
internal static class ClusterKeys
{
    private const string Block = "mapr-cluster";
    private const int MostSeconds = 1_000_000;

    private static readonly (string Suffix, int Seconds)[] Units = [("s", 1), ("m", 60), ("h", 3600), ("", 1)];

    public static Setting In(Config config, string source) =>
        new(config.HasPath(Block) ? HoconText.ToJson(config.GetValue(Block)) : null, source, Block);

    public static Endpoint ToEndpoint(this Setting setting) =>
        Endpoint.TryParse(setting.Text ?? "") ?? throw setting.Mistake(
            $"must be HOST:PORT with one machine's name or IPv4 address, such as 127.0.0.1:2552, not '{setting.Text}'");

    public static Endpoint ToContact(this Setting setting) => setting.ToEndpoint() is { Port: > 0 } contact
        ? contact
        : throw setting.Mistake("needs the port that the node listens on, not 0");

    public static TimeSpan ToDuration(this Setting setting)
    {
        string text = setting.Text ?? "";
        var (suffix, unit) = Array.Find(Units, unit => text.EndsWith(unit.Suffix, StringComparison.Ordinal));
        return double.TryParse(text[..^suffix.Length], NumberStyles.Float, CultureInfo.InvariantCulture, out var count)
            && count * unit is >= 1 and <= MostSeconds
            ? TimeSpan.FromSeconds(count * unit)
            : throw setting.Mistake(
                $"must be a duration from 1 to {MostSeconds:N0} s, such as 30s or 5m, not '{text}'");
    }

    public static MutualTls? ToTls(Setting certificate, Setting key, Setting authority) =>
        (certificate.Text ?? "", key.Text ?? "", authority.Text ?? "") switch
        {
            ("", "", "") => null,
            ("", _, _) or (_, "", _) or (_, _, "") => throw new InvalidInputException(
                "Mutual TLS needs all three of --tls-certificate, --tls-key and --tls-authority."),
            var (certificateFile, keyFile, authorityFile) => MutualTls.Load(certificateFile, keyFile, authorityFile),
        };
}
