using System.CommandLine;
using Mapr.Host.Scenarios;

namespace Mapr.Host.Commands;

/// <summary>
/// Declares flags. Their values stay text until a <see cref="Setting"/> reads them, so all mistakes read alike.
/// </summary>
internal static class Flags
{
    public const string Source = "command line";

    public static Option<T> Flag<T>(this Command command, string name, string description, string? value = null)
    {
        var option = new Option<T>("--" + name) { Description = description, HelpName = value };
        command.Add(option);
        return option;
    }

    public static Option<string?> Flag(this Command command, string name, string value, string description) =>
        command.Flag<string?>(name, description, value);

    public static Setting Read(this ParseResult parsed, Option<string?> flag) =>
        new(parsed.GetValue(flag), Source, flag.Name);
}
