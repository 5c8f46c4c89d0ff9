using System.Globalization;
using System.Text.RegularExpressions;
using Mapr.Files.Input.Amounts;

namespace Mapr.Files.Input.PrefLib;

/// <summary>
/// What each category of a .cat file is worth. They are ranks, up to the first whose name is a refusal, such as "no" or
/// "conflict". That one and all after it are blanks. The user's --scale replaces this rule.
/// </summary>
internal static partial class CategoryPoints
{
    /// <summary>The ticks of each of so many categories, best first. Null is a blank.</summary>
    public static long?[] Of(PrefLibFile file, int count, TickScale scale, Place place, Reading reading)
    {
        string[] numbers = [.. Enumerable.Range(1, count).Select(number => $"{number}")];
        string[] names = [.. numbers.Select((number, at) => file.Categories.GetValueOrDefault(at + 1) ?? number)];
        int wanted = Array.FindIndex(names, Refusal().IsMatch) is > 0 and var refusal ? refusal : count;
        string?[] amounts =
        [
            .. names.Select((name, at) => reading.Words.IsEmpty ? (at < wanted ? $"{wanted - at}" : "")
                : reading.Words.Find(name) ?? reading.Words.Find(numbers[at])),
        ];
        if (amounts.Contains(null))
        {
            throw reading.Mistakes.Fatal(
                place, $"a category has no value. {WordScale.Offer(names.Where((_, at) => amounts[at] is null))}");
        }

        decimal?[] points =
            [.. amounts.Select(amount =>
                amount is "" ? (decimal?)null : decimal.Parse(amount!, CultureInfo.InvariantCulture))];
        scale.MakeRoomFor(points.OfType<decimal>(), place);
        string worth = string.Join(
            ", ", names.Select((name, at) =>
                $"{Mistakes.Quote(name)} {(amounts[at] is "" ? "not wanted" : amounts[at])}"));
        reading.Note(
            place,
            $"categories became values in points, not money: {worth}."
            + (reading.Words.IsEmpty ? " --scale NAME=POINTS,... sets others." : ""));
        return [.. points.Select(point => point is { } known ? scale.Tick.ToTicks(known) : (long?)null)];
    }

    [GeneratedRegex(
        @"^\W*(no|not|non|none|never|coi|veto\w*|against|can\W?(no)?t|(do|wo)\W?n\W?o?t|nein)\b"
            + @"|conflict|reject|refus|declin|dis(approv|lik|agree)"
            + @"|un(accept|will|want|avail|approv|suit|able)|impossible",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Refusal();
}
