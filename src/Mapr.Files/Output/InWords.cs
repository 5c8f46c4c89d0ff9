using System.Globalization;
using System.Numerics;
using System.Text.Json;
using Mapr.Core.Markets;

namespace Mapr.Files.Output;

/// <summary>How numbers, lists and settings are put into words for people.</summary>
internal static class InWords
{
    /// <summary>An exact amount, with thousands separated.</summary>
    public static string Show(this Tick tick, Int128 ticks)
    {
        string[] parts = tick.Format(Int128.Abs(ticks)).Split('.');
        parts[0] = BigInteger
            .Parse(parts[0], CultureInfo.InvariantCulture)
            .ToString("N0", CultureInfo.InvariantCulture);
        return (ticks < 0 ? "-" : "") + string.Join('.', parts);
    }

    /// <summary>An average or an estimate, to about four significant digits or to the unit.</summary>
    public static string Rounded(double number) =>
        number == 0
            ? "0"
            : number.ToString(
                "#,0." + new string('#', Math.Clamp(3 - (int)Math.Floor(Math.Log10(Math.Abs(number))), 0, 20)),
                CultureInfo.InvariantCulture);

    public static string Percent(double share) => (share * 100).ToString("0.#", CultureInfo.InvariantCulture) + "%";

    public static string Count(long count, string one, string? many = null) =>
        $"{count:N0} {(count == 1 ? one : many ?? one + "s")}";

    /// <summary>The first few of a list, and how many more there are.</summary>
    public static string Some(IEnumerable<string> names, int most = 6)
    {
        List<string> all = [.. names];
        return string.Join(", ", all.Take(most)) + (all.Count > most ? $" and {all.Count - most:N0} more" : "");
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
}
