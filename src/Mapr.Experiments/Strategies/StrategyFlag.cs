using System.Text.Json.Nodes;
using Mapr.Core;
using Mapr.Experiments.Hocon;

namespace Mapr.Experiments.Strategies;

/// <summary>Turns `--strategy WHO=KIND[:KEY=VALUE,...]` into an entry of a scenario's `strategies` list.</summary>
internal static class StrategyFlag
{
    public static JsonObject Parse(string flag)
    {
        if (flag.Split('=', 2) is not [{ Length: > 0 } who, var what])
        {
            throw new InvalidInputException(
                $"--strategy '{flag}' must look like WHO=KIND[:KEY=VALUE,...], such as 1=as-if:c=7 or "
                    + "10%=shade:factor=0.8.");
        }

        string[] parts = what.Split(':', 2);
        var keys = HoconParser.Parse(parts is [_, var text] ? text : "", $"--strategy '{flag}'", isFlag: true);
        var rule =
            parts[0] == "as-if" && keys["values"] is not JsonObject ? new JsonObject { ["values"] = keys } : keys;
        rule["kind"] = parts[0];
        rule[who.EndsWith('%') ? "share" : "buyers"] =
            who.EndsWith('%') ? who : Setting.ListOf(who.Split(','));
        return rule;
    }
}
