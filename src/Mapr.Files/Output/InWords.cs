using System.Globalization;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Nodes;
using Mapr.Core.Markets;

namespace Mapr.Files.Output;

/// <summary>How numbers, lists and settings are put into words for people.</summary>
internal static class InWords
{
    /// <summary>An exact amount, with thousands separated and all the tick's decimals.</summary>
    public static string Show(this Tick tick, Int128 ticks)
    {
        string[] parts = tick.FormatInFull(Int128.Abs(ticks)).Split('.');
        parts[0] = BigInteger.Parse(parts[0], CultureInfo.InvariantCulture)
            .ToString("N0", CultureInfo.InvariantCulture);
        return (ticks < 0 ? "-" : "") + string.Join('.', parts);
    }

    /// <summary>
    /// An average in the user's units, with the tick's decimals. A small one gets more, so that it never reads as 0.
    /// </summary>
    public static string ShowMean(this Tick tick, double amount)
    {
        int places = Math.Abs(amount) switch
        {
            0 or >= 1000 => 0,
            var size => Math.Clamp(1 - (int)Math.Floor(Math.Log10(size)), 2, 20),
        };
        string decimals = new string('0', tick.Places).PadRight(places, '#');
        return (amount + 0.0).ToString("#,0." + decimals, CultureInfo.InvariantCulture);
    }

    /// <summary>An average or an estimate, to about four significant digits or to the unit.</summary>
    public static string Rounded(double number) =>
        number == 0
            ? "0"
            : number.ToString(
                "#,0." + new string('#', Math.Clamp(3 - (int)Math.Floor(Math.Log10(Math.Abs(number))), 0, 20)),
                CultureInfo.InvariantCulture);

    /// <summary>To one decimal, or as many as tell a few from none and most from all.</summary>
    public static string Percent(double share)
    {
        double fromEnd = 100 * Math.Min(Math.Abs(share), Math.Abs(1 - share));
        int places = fromEnd == 0 ? 1 : Math.Clamp(-(int)Math.Floor(Math.Log10(fromEnd)), 1, 6);
        return (share * 100).ToString("0." + new string('#', places), CultureInfo.InvariantCulture) + "%";
    }

    public static string Ordinal(int place) => $"{place:N0}" + (place % 100 is >= 11 and <= 13 ? 0 : place % 10) switch
    {
        1 => "st",
        2 => "nd",
        3 => "rd",
        _ => "th",
    };

    public static string Count(long count, string one, string? many = null) =>
        $"{count:N0} {(count == 1 ? one : many ?? one + "s")}";

    /// <summary>
    /// The first few of a list, and how many more there are. Names with commas are set apart by semicolons.
    /// </summary>
    public static string Some(IEnumerable<string> names, int most = 6)
    {
        List<string> all = [.. names];
        string between = all.Take(most).Any(name => name.Contains(',')) ? "; " : ", ";
        return string.Join(between, all.Take(most)) + (all.Count > most ? $" and {all.Count - most:N0} more" : "");
    }

    /// <summary>An item's name, or null for taking nothing.</summary>
    public static string? NameOf(this Market market, int item) => item == Item.Nothing ? null : market.Items[item].Name;

    /// <summary>
    /// A set of items, with ∅ for taking nothing, which unlike the paper's o cannot be an item's name.
    /// </summary>
    public static string SetOf(this Market market, IEnumerable<int> items) =>
        $"{{{Some(items.Select(item => market.NameOf(item) ?? "∅"))}}}";

    /// <summary>A choice as flags, scenarios and JSON spell it, such as prices-first.</summary>
    public static string Keyword<T>(this T choice)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());

    /// <summary>A scenario's key with its value, much as a scenario would write it.</summary>
    public static string Setting(string key, JsonNode? value) =>
        value is JsonObject ? $"{key} {ValueOf(value)}" : $"{key} = {ValueOf(value)}";

    private static string ValueOf(JsonNode? value) => value switch
    {
        JsonObject block => $"{{ {string.Join(", ", block.Select(entry => Setting(entry.Key, entry.Value)))} }}",
        JsonArray list => $"[{string.Join(", ", list.Select(ValueOf))}]",
        _ => value?.ToString() ?? "null",
    };
}
