using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Items;

/// <summary>
/// The columns of an items table that give the fewest and the most people for an item. "Max size" always counts people.
/// A bare "max" or "size" does so beside rankings, unless it holds money or another column gives the units.
/// </summary>
internal static class HeadCounts
{
    private static readonly string[] Fewest = ["minimum", "min", "lower", "least", "lb"];
    private static readonly string[] Most = ["maximum", "max", "upper", "most", "ub", "limit"];
    private static readonly string[] Counting = ["no", "nr", "num", "number", "n", "at"];

    private static readonly string[] People =
    [
        "size", "student", "pupil", "participant", "people", "person", "member", "attendee", "camper", "child",
        "children", "kid", "player", "group", "team", "class", "enrolment", "enrollment", "intake", "occupancy", "seat",
        "place", "slot", "spot", "capacity", "quota", "count", "headcount", "teilnehmer",
    ];

    private enum Kind
    {
        None,
        FewestPeople,
        MostPeople,
        BareFewest,
        BareMost,
        Size,
    }

    public static bool IsOne(string heading) => KindOf(heading) is Kind.FewestPeople or Kind.MostPeople;

    /// <summary>Finds the column of units, and claims any that gives the fewest people.</summary>
    /// <param name="header">The items table's.</param>
    /// <param name="isUnits">Whether a column's heading hints at units in some other way.</param>
    /// <param name="needsPrices">Whether values are to be built from prices, and no other column has any.</param>
    public static int? FindUnits(Header header, Func<int, bool> isUnits, bool needsPrices)
    {
        var reading = header.Reading;
        bool Is(int column, Kind kind) => KindOf(header.Cells[column]) == kind
            && header.Filled(column).All(cell => AmountText.IsInfinite(cell)
                || (AmountText.Guess(cell) is { Places: 0 } && !cell.Any(AmountText.IsCurrency)));
        int? Guess(Func<int, bool> fits) => header.Guessed("units", header.Only("units", fits));
        int[] Of(Kind kind) => header.Free(column => Is(column, kind));

        int? units = header.Find(Headings.Units)
            ?? Guess(column => !Is(column, Kind.FewestPeople) && (isUnits(column) || Is(column, Kind.MostPeople)));
        reading.HasAmbiguousBounds |= Of(Kind.BareFewest).Length + Of(Kind.BareMost).Length + Of(Kind.Size).Length > 0;
        bool bareCountsPeople = reading.ExpectsRankings && !needsPrices && (units is null || Of(Kind.BareMost) is []);
        if (bareCountsPeople)
        {
            units ??= Guess(column => Is(column, Kind.BareMost)) ?? Guess(column => Is(column, Kind.Size));
        }

        foreach (int column in Of(Kind.FewestPeople).Concat(bareCountsPeople ? Of(Kind.BareFewest) : []))
        {
            header.Claim(column);
            reading.Note(
                header.At(column),
                "read this as the fewest people for an item. That minimum is not enforced: an item may go to fewer. "
                + $"If it is a price, give --column floor={Mistakes.Argument(header.Cells[column])}.");
        }

        return units;
    }

    private static Kind KindOf(string heading)
    {
        string[] words = [.. Hints.Telling(heading).SelectMany(Unglue).Except(Counting)];
        string[] nouns = [.. words.Except([.. Fewest, .. Most, "cap"])];
        if (Hints.MentionsMoney(heading) || !nouns.All(IsPeople))
        {
            return Kind.None;
        }

        return (words.Any(Fewest.Contains), words.Any(Most.Contains), nouns is not []) switch
        {
            (true, _, true) => Kind.FewestPeople,
            (true, _, false) => Kind.BareFewest,
            (_, true, true) => Kind.MostPeople,
            (_, true, false) => Kind.BareMost,
            (_, _, true) when words.Contains("cap") => Kind.MostPeople,
            _ => words.Contains("size") ? Kind.Size : Kind.None,
        };
    }

    private static bool IsPeople(string word) => People.Contains(word) || People.Contains(word.TrimEnd('s'));

    // "maxsize" is max and size.
    private static string[] Unglue(string word) =>
        Fewest.Concat(Most).FirstOrDefault(
            bound => word.StartsWith(bound, StringComparison.Ordinal) && IsPeople(word[bound.Length..])) is { } start
            ? [start, word[start.Length..]]
            : [word];
}
