using System.Globalization;
using System.Text;
using System.Xml;

namespace Mapr.Files.Output;

/// <summary>Keeps users' text from being obeyed by the program that shows it.</summary>
public static class SafeText
{
    /// <summary>Spells out control characters, and the marks that reverse the direction of what follows.</summary>
    public static string ForTerminal(string text) =>
        !text.AsSpan().ContainsAnyExceptInRange(' ', '~') || !text.Any(IsCommand)
            ? text
            : string.Concat(
                text.Select(character =>
                    character switch
                    {
                        '\n' => @"\n",
                        '\r' => @"\r",
                        '\t' => @"\t",
                        _ when IsCommand(character) => @"\u"
                            + ((int)character).ToString("x4", CultureInfo.InvariantCulture),
                        _ => character.ToString(),
                    }));

    /// <summary>The same, with anything else that XML forbids replaced.</summary>
    internal static string ForXml(string text) => string.Concat(ForTerminal(text).EnumerateRunes()
        .Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune : Rune.ReplacementChar));

    /// <summary>Puts an apostrophe before text that a spreadsheet would take for a formula.</summary>
    internal static string ForSpreadsheet(string text) =>
        text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + text : text;

    private static bool IsCommand(char character) =>
        char.IsControl(character) || character is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
