using System.Text.Json;
using Mapr.Experiments.Runs;

namespace Mapr.Experiments.Storage;

/// <summary>The first line of a journal, which says whose results follow.</summary>
internal sealed record JournalHeader(int FormatVersion, string MaprVersion, string Fingerprint, ulong Seed)
{
    public const int CurrentFormat = 1;

    public static string CurrentMapr { get; } = typeof(JournalHeader).Assembly.GetName().Version!.ToString(3);

    /// <summary>Null when the file does not start with a header.</summary>
    public static JournalHeader? ReadFrom(string path)
    {
        try
        {
            string line = File.ReadLines(path).FirstOrDefault("");
            return JsonSerializer.Deserialize<JournalHeader>(line, RunResult.LineFormat);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public string ToLine() => JsonSerializer.Serialize(this, RunResult.LineFormat);

    /// <summary>What keeps the wanted experiment from going on with this journal; null when nothing does.</summary>
    public string? ConflictWith(JournalHeader wanted) =>
        FormatVersion != wanted.FormatVersion ? $"results in format {FormatVersion}, which this Mapr does not read"
        : !Version.TryParse(MaprVersion, out var savedBy) || savedBy > Version.Parse(wanted.MaprVersion)
            ? $"results from Mapr {MaprVersion}, and this is only {wanted.MaprVersion}"
        : Fingerprint != wanted.Fingerprint
            ? "a different experiment: its scenario, flags, code or market files differ"
        : Seed != wanted.Seed ? $"a different experiment: its seed is {Seed}, not {wanted.Seed}"
        : null;
}
