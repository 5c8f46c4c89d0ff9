using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Mapr.Core.Markets;
using Mapr.Experiments.Hocon;

namespace Mapr.Experiments.Scenarios;

/// <summary>The `scale` key: a block of words with their values, or WORD=VALUE,... as its flag has.</summary>
internal static partial class ScaleSettings
{
    public static Dictionary<string, decimal?> Read(Setting key)
    {
        var pairs = key.Node is JsonObject ? key.Keys.Select(word => (word, key[word].Text))
            : key.Elements.SelectMany(Split);
        Dictionary<string, decimal?> values = [];
        foreach (var (word, text) in pairs)
        {
            decimal? value = string.IsNullOrEmpty(text) ? null
                : Setting.NumberIn(text) is { } number && Math.Abs(number) <= Limits.Ticks ? number
                : throw key.Mistake($"must give '{word}' a number, or nothing for a blank, not '{text}'");
            if (!values.TryAdd(word, value))
            {
                throw key.Mistake($"gives '{word}' twice");
            }
        }

        return values;
    }

    // A word may have commas in it, as "Yes, please" does.
    private static IEnumerable<(string Word, string? Value)> Split(Setting entry) =>
        Pairs().Match(entry.Required.Text!) is { Success: true, Groups: var parts }
            ? parts["word"].Captures.Zip(
                parts["value"].Captures, (word, value) => (word.Value.Trim(), (string?)value.Value.Trim()))
            : throw entry.Mistake($"must look like WORD=VALUE,..., such as yes=2,maybe=1,no=, not '{entry.Text}'");

    [GeneratedRegex(@"^((?<word>[^=]+)=(?<value>[^,=]*)(,|$))+$", RegexOptions.ExplicitCapture)]
    private static partial Regex Pairs();
}
