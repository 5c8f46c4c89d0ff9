using System.Text.RegularExpressions;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Values;

/// <summary>
/// Catches what pads a short list of choices. With no items table, "No preference" or 0 would otherwise be an item.
/// </summary>
internal sealed partial class Placeholders(NameIndex items, Reading reading)
{
    // The items that somebody put first or before another item, which padding never is.
    private readonly HashSet<int> leading = [];
    private readonly Dictionary<int, int> repeats = [];
    private readonly HashSet<string> noted = [];

    /// <summary>What to add to the message about a name that the items table lacks.</summary>
    public static string AdviceOn(string name) => NoChoice().IsMatch(name) || Code().IsMatch(name)
        ? $" If it stands for no choice, give --scale {Mistakes.Argument(name + "=")}."
        : "";

    /// <summary>Whether a cell that names no known item stands for no choice.</summary>
    public bool IsBlank(string cell, Table table, int column)
    {
        if (AmountText.IsBlank(cell))
        {
            return true;
        }

        bool isPhrase = items.IsOpen && NoChoice().IsMatch(cell);
        if (isPhrase && noted.Add(cell))
        {
            reading.Note(
                table.At(column),
                $"read {Mistakes.Quote(cell)} as no choice; if it is an item, list it in an items table.");
        }

        return isPhrase;
    }

    /// <summary>Takes in one buyer's items as she wrote them, best first and with any repeats.</summary>
    public void Observe(List<int> ranking)
    {
        for (int place = 0; place < ranking.Count; place++)
        {
            if (place == 0 || (place + 1 < ranking.Count && ranking[place + 1] != ranking[place]))
            {
                leading.Add(ranking[place]);
            }
        }

        if (ranking is [.., var before, var last] && before == last)
        {
            repeats[last] = repeats.GetValueOrDefault(last) + 1;
        }
    }

    /// <summary>
    /// Stops at a name that only ever ends lists, if it is a code such as 0 or 99 or is often repeated.
    /// </summary>
    public void Check()
    {
        foreach (var (item, name) in items.InOrder.Index().Where(entry => !leading.Contains(entry.Index)))
        {
            bool isCode = Code().IsMatch(name) && !(name is ['9', ..] && items.Find(name[..^1] + "8") is not null);
            if (isCode || repeats.GetValueOrDefault(item) > 1)
            {
                reading.Mistakes.Add(
                    items.PlaceOf(item),
                    $"{Mistakes.Quote(name)} only ever ends a list of choices. If it stands for no choice, give "
                    + $"--scale {Mistakes.Argument(name + "=")}; if it is an item, list the items with --items FILE.");
            }
        }
    }

    [GeneratedRegex(@"^(0+|-\d+|99+|\?+)$")]
    private static partial Regex Code();

    [GeneratedRegex(
        @"^\W*(no(\W+(other|further|more|second|third|\d\w*))?\W+(pref\w*|choices?|answer|response|selection|opinion)"
            + @"|none(\W+(of\W+(the\W+above|these)|selected))?|nothing(\W+else)?|any(thing)?|empty|blank|unranked"
            + @"|not\W+(applicable|selected|answered|ranked|interested)|(i\W+)?do(n\W?t|\W+not)\W+(care|mind|know)"
            + @"|(please\W+)?(select|choose)(\W+one)?|keine(\W+\w+)?|aucun(e|\W+choix)?|ningun[oa])\W*$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex NoChoice();
}
