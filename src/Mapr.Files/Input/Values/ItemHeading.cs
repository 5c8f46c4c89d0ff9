using System.Text.RegularExpressions;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Values;

/// <summary>A heading that has more in it than an item's name, as forms and reshaped data frames write.</summary>
/// <param name="Name">The item's name.</param>
/// <param name="Remark">The rest, such as Bid in "Bid [a]".</param>
/// <param name="IsBracketed">Whether brackets set the two apart.</param>
internal sealed partial record ItemHeading(string Name, string Remark, bool IsBracketed)
{
    private const string Separators = " _.:-–/|";

    /// <summary>The reading of a heading with the longest name that is an item's.</summary>
    public static ItemHeading? Find(string heading, NameIndex items) => heading.Length > InputLimits.NameLength
        ? null
        : Readings(heading).Where(reading => items.FindHeading(reading.Name) is not null)
            .MaxBy(reading => reading.Name.Length);

    /// <summary>With no items to compare with, the name is what is in brackets or follows a word for a rank.</summary>
    public static ItemHeading Split(string heading) =>
        (heading.Length > InputLimits.NameLength ? [] : Readings(heading)).FirstOrDefault(reading =>
            heading.EndsWith($"[{reading.Name}]", StringComparison.Ordinal) || Hints.IsRank(reading.Remark))
        ?? new(heading, "", false);

    private static IEnumerable<ItemHeading> Readings(string heading)
    {
        IEnumerable<ItemHeading> All()
        {
            for (int at = 0; heading is [.., ']' or ')'] && at < heading.Length; at++)
            {
                if (heading[at] == (heading[^1] == ']' ? '[' : '('))
                {
                    yield return new(heading[(at + 1)..^1].Trim(), heading[..at], true);
                    yield return new(heading[..at].Trim(), heading[at..], true);
                }
            }

            for (int at = 1; at < heading.Length; at++)
            {
                if (Separators.Contains(heading[at - 1]) && !Separators.Contains(heading[at]))
                {
                    string before = heading[..at].AsSpan().TrimEnd(Separators).ToString();
                    yield return new(heading[at..].TrimEnd('.', '?', ':'), before, false);
                    yield return new(before, heading[at..], false);
                }
            }

            if (NumberFromR().IsMatch(heading))
            {
                yield return new(heading[1..], "", false);
            }
        }

        return All().Where(reading => reading.Name.Length > 0);
    }

    // R puts an X before a heading that is a number.
    [GeneratedRegex("^X[0-9]+$")]
    private static partial Regex NumberFromR();
}
