using System.CommandLine;
using Mapr.Experiments.Hocon;

namespace Mapr.Host.Flags;

/// <summary>
/// Declares flags. Their values stay text until a <see cref="Setting"/> reads them, so all mistakes read alike.
/// </summary>
internal static class FlagValues
{
    public static Option<T> Flag<T>(this Command command, string name, string description, string? value = null)
    {
        var option = new Option<T>("--" + name) { Description = description, HelpName = value };
        bool namesPath = value?.Split('.')[0] is "FILE" or "FOLDER";
        option.Validators.Add(given =>
        {
            // The parser would take the next flag for the value that was left out.
            var flags = command.Options.Select(other => other.Name).Concat(["--help", "-h"]);
            bool IsFlag(string text) => flags.Contains(text.Split('=')[0])
                || (namesPath && text.StartsWith("--", StringComparison.Ordinal));
            if (given.Tokens.FirstOrDefault(token => IsFlag(token.Value)) is { } next)
            {
                given.AddError($"{option.Name} needs a value, and '{next.Value}' is another flag.");
            }
        });
        command.Add(option);
        return option;
    }

    public static Option<string?> Flag(this Command command, string name, string value, string description) =>
        command.Flag<string?>(name, description, value);

    public static Setting Read(this ParseResult parsed, Option<string?> flag) =>
        new(flag.Name, parsed.GetValue(flag) is { } text ? [text] : []);

    public static Setting ReadAll(this ParseResult parsed, Option<string[]> flag) =>
        new(flag.Name, parsed.GetValue(flag) ?? []);
}
