using System.Text.Json.Nodes;
using Mapr.Experiments.Hocon;

namespace Mapr.Experiments.Sweeps;

/// <summary>
/// The `labels` block: what reports call the values of swept keys. A key has a list in the order of its values, or a
/// block that labels some of them by value.
/// </summary>
internal sealed class Labels
{
    private readonly Dictionary<(string Key, string Value), string> labels = [];

    public Labels(Setting block, Sweep sweep)
    {
        foreach (var (path, label) in block.Leaves)
        {
            string key = sweep.WrittenKeys.Where(swept => KeyPath.IsWithin(path, swept)).MaxBy(swept => swept.Length)
                ?? throw label.Mistake("is not swept. "
                    + (sweep.WrittenKeys is [] ? "There is no `sweep`" : Setting.Suggest(path, sweep.WrittenKeys)));
            foreach (var axis in sweep.Axes.Where(axis => axis[0].Key == key))
            {
                Add(axis, path == key ? null : path[(key.Length + 1)..], label);
            }
        }
    }

    /// <summary>Null when the scenario gives it no label.</summary>
    public string? this[Level level] => labels.GetValueOrDefault((level.Key, level.Text));

    private static string TextOf(Setting label) =>
        string.IsNullOrWhiteSpace(label.Text) ? throw label.Mistake("is blank") : label.Text;

    private void Add(Level[] axis, string? value, Setting label)
    {
        if (value is not null)
        {
            var level = Array.Find(axis, level => level.Matches(value)) ?? throw label.Mistake(
                "is not a swept value. " + Setting.Suggest(value, [.. axis.Select(level => level.Text)]));
            labels[(level.Key, level.Text)] = TextOf(label);
            return;
        }

        if (label.Node is not JsonArray list || list.Count != axis.Length)
        {
            throw label.Mistake(
                $"needs a label for each of its {axis.Length} swept values, or a block of some by value");
        }

        foreach (var (level, text) in axis.Zip(label.Elements))
        {
            labels[(level.Key, level.Text)] = TextOf(text);
        }
    }
}
