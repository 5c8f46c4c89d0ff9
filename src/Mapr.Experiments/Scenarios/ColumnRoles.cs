using System.Text.Json.Nodes;
using Mapr.Experiments.Hocon;

namespace Mapr.Experiments.Scenarios;

/// <summary>
/// The `column` key: a block of roles with their headings, or entries of ROLE=HEADING as its flag has.
/// </summary>
internal static class ColumnRoles
{
    public const string Key = "column";

    /// <summary>The heading of each role.</summary>
    public static Dictionary<string, string> In(Setting key)
    {
        var pairs = key.Node is JsonObject
            ? key.Keys.Where(role => key[role].Exists).Select(role => (role, key[role].Text!))
            : key.Elements.Select(Split);
        Dictionary<string, string> headings = [];
        foreach (var (role, heading) in pairs)
        {
            if (!headings.TryAdd(role.ToLowerInvariant(), heading))
            {
                throw key.Mistake($"gives the role '{role}' twice");
            }
        }

        return headings;
    }

    /// <summary>A block in which the later headings replace the earlier, role by role.</summary>
    public static JsonObject Merge(Setting earlier, Setting later)
    {
        JsonObject block = [];
        foreach (var (role, heading) in In(earlier).Concat(In(later)))
        {
            block[role] = heading;
        }

        return block;
    }

    private static (string Role, string Heading) Split(Setting entry) =>
        entry.Required.Text!.Split('=', 2, StringSplitOptions.TrimEntries) is [[_, ..] role, [_, ..] heading]
            ? (role, heading)
            : throw entry.Mistake($"must look like ROLE=HEADING, such as units=seats, not '{entry.Text}'");
}
