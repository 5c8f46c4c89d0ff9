using System.Text.Json.Nodes;
using Mapr.Core;
using Mapr.Experiments.Hocon;

namespace Mapr.Experiments.Strategies;

/// <summary>Turns strategies as flags give them into entries of a scenario's `strategies` list.</summary>
internal static class StrategyFlag
{
    /// <summary>WHO=KIND[:KEY=VALUE,...]</summary>
    public static JsonObject Parse(string flag)
    {
        if (flag.Split('=', 2) is not [{ Length: > 0 } who, var what])
        {
            throw new InvalidInputException(
                $"--strategy '{flag}' must look like WHO=KIND[:KEY=VALUE,...], such as 1=as-if:c=7 or "
                + "10%=shade:factor=0.8.");
        }

        var entry = ParseKind(what, $"--strategy '{flag}'");
        string key = who.EndsWith('%') ? "share" : "buyers";
        entry[key] = entry.ContainsKey(key) ? throw new InvalidInputException(
            $"--strategy '{flag}' gives `{key}` twice.")
            : who.EndsWith('%') ? who : Setting.ListOf(who.Split(','));
        return entry;
    }

    /// <summary>KIND[:KEY=VALUE,...]</summary>
    public static JsonObject ParseKind(string text, string source)
    {
        string[] parts = text.Split(':', 2);
        var entry = HoconParser.Parse(parts is [_, var keys] ? keys : "", source, isFlag: true);
        if (parts[0] == "as-if" && entry["values"] is not JsonObject)
        {
            // Its keys are items, whose values are amounts. So a name or a group that is no amount is its own.
            JsonObject values = entry;
            entry = new() { ["values"] = values };
            foreach (string key in (string[])["name", "group"])
            {
                if (values[key] is JsonValue word && Setting.NumberIn($"{word}") is null && values.Remove(key))
                {
                    entry[key] = word;
                }
            }
        }

        entry["kind"] = entry.ContainsKey("kind") ? throw new InvalidInputException($"{source} gives `kind` twice.")
            : parts[0];
        return entry;
    }
}
