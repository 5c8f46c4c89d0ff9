using System.Text.RegularExpressions;

namespace Mapr.Files.Input;

/// <summary>
/// The units that columns of money are written in, such as thousands. While all share one, amounts stay as they are.
/// </summary>
internal sealed partial class Denominations
{
    private readonly List<(int Power, double Largest, Place Place)> columns = [];

    /// <summary>A column that states its unit, if there is one.</summary>
    public (int Power, Place Place)? Stated =>
        columns.Find(column => column.Power != 0) is { Power: not 0 } first ? (first.Power, first.Place) : null;

    /// <summary>A column that states no unit shares the others' if its amounts are about their size.</summary>
    public bool Differ
    {
        get
        {
            if (Stated is not { Power: var power })
            {
                return false;
            }

            double stated = columns.Where(column => column.Power != 0).Max(column => column.Largest);
            double[] plain = [.. columns.Where(column => column.Power == 0).Select(column => column.Largest)];
            double largest = plain.DefaultIfEmpty().Max();
            return columns.Exists(column => column.Power != 0 && column.Power != power)
                || (stated > 0 && largest > 0 && Math.Log10(largest / stated) / power > 0.5);
        }
    }

    /// <summary>The power of ten that a heading says its amounts are in; 0 if it says nothing.</summary>
    public static int PowerIn(string heading)
    {
        var groups = Unit().Match(heading).Groups;
        string? name = groups.Values.Skip(1).FirstOrDefault(group => group.Success)?.Name;
        return name switch { "e9" => 9, "e7" => 7, "e6" => 6, "e5" => 5, "e3" => 3, "e2" => 2, "cent" => -2, _ => 0 };
    }

    public static string WithoutUnit(string heading) => Unit().Replace(heading, " ");

    public static string Describe(int power) => power < 0 ? "hundredths" : $"units of {Math.Pow(10, power):N0}";

    public void Add(int power, double largest, Place place) => columns.Add((power, largest, place));

    // A lone k or m counts only where nothing else could be meant: after a currency, in brackets or as a suffix.
    [GeneratedRegex(
        """
        (?<![\p{L}\d])(?<!\d[,.'\ ])(?<!per\ )(in[\ _])?(
            (?<e9>billions?|bn)
          | (?<e7>crores?)
          | (?<e6>millions?|millones|millionen|mio|mn|mln|mm(?=\ ?[)\]])|['’]?000[,'’\ ]000s?|m(usd|eur|gbp|\p{Sc})
              | (?<=(\p{Sc}|usd|eur|gbp)\ ?|[(\[])m(?=\ ?[)\]]|$))
          | (?<e5>lakhs?)
          | (?<e3>thousands?|tausend|tsd|milliers|miles\ de|['’]?000['’]?s?|[x×*]\ ?1[,.'\ ]?000|1[,.'\ ]?000['’]?s
              | (?<=(in\ |[(\[])\p{Sc}?)1[,.'\ ]?000|k(usd|eur|gbp|chf|\p{Sc})|t(eur|€)|千円|千元
              | (?<=(\p{Sc}|usd|eur|gbp)\ ?|in\ |[(\[_])k(?=\ ?[)\]]|$))
          | (?<e2>hundreds)
          | (?<cent>cents|pence|¢)
        )(?![\p{L}\d]|[,.]\d)
        """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace
            | RegexOptions.ExplicitCapture)]
    private static partial Regex Unit();
}
