namespace Mapr.Files.Input.Tables;

/// <summary>Headings that suggest a role without naming it. They count only where no heading names the role.</summary>
internal static class Hints
{
    private static readonly string[] People = Split(
        "student pupil household family person people participant respondent voter candidate tenant resident member "
        + "employee worker user client reviewer team player doctor child email mail username who buyer bidder "
        + "applicant name surname käufer acheteur comprador nom nombre");

    private static readonly string[] Things = Split(
        "project room flat apartment school course slot job task position option alternative topic property unit "
        + "dorm hall hospital program programme section shift paper seat item");

    private static readonly string[] Worth = Split(
        "score points rating offer amount price worth willingness pay payoff benefit value bid valuation utility wtp");

    private static readonly string[] Money = Split(
        "price prices rent fee cost bid tuition wage salary fare rate preis miete prix loyer precio prezzo");

    private static readonly string[] Charges =
        Split("price prices rent fee tuition fare preis miete prix loyer precio prezzo");

    private static readonly string[] Posted =
        Split("posted list listed sale selling fixed official unit flat ticket average avg mean median");

    private static readonly string[] Filler = Split(
        "the of per in a month monthly week weekly year annual night allowed usd eur gbp sgd chf bound total level "
        + "range");

    private static readonly string[] Low = Split("low lowest lo lb mindestpreis minimo mínimo plancher untergrenze");
    private static readonly string[] High = Split("high highest hi ub höchstpreis maximo máximo plafond obergrenze");
    private static readonly string[] From = Split("from start starting opening initial asking base reservation von ab");
    private static readonly string[] To = Split("to upto limit top capped bis");

    private static readonly string[] Supply = Split(
        "seats places slots quota available availability avail spots spaces vacancies openings inventory count unit "
        + "quantities plätze anzahl menge kapazität plazas cupos cantidad quantité capacité posti vagas aantal");

    private static readonly string[] Counting =
        Split("no nr num number n max maximum offered left on offer for sale");

    private static readonly string[] Counted = Split(
        "flats homes houses apartments dwellings items tickets positions lots students pupils participants seat");

    public static bool IsBuyer(string heading) => Has(heading, People) || Headings.Is(heading, Headings.Name);

    public static bool IsItem(string heading) => Headings.Is(heading, Headings.Item)
        || (Headings.WordsOf(heading) is [var first, ..] && IsAmong(first, Things) && !IsRank(heading));

    public static bool IsValue(string heading) => Has(heading, Worth);

    public static bool IsRank(string heading) => Has(heading, ["rank", "ranking", "ranked", "rang", "order"]);

    /// <summary>Whether the best of what is under a heading might be either the highest or the lowest.</summary>
    public static bool IsRankOrValue(string heading) => Has(heading, ["preference", "pref", "priority", "choice"]);

    /// <summary>Assignment solvers take costs, of which less is better.</summary>
    public static bool IsCost(string heading) =>
        Has(heading, ["cost", "distance", "penalty", "loss", "duration", "minutes", "km"]);

    /// <summary>A form may ask why, under a heading that also names the choice.</summary>
    public static bool IsComment(string heading) => Headings.WordsOf(heading) is var words
        && (words is ["why" or "explain", ..]
            || (words.Length <= 6 && Has(heading, ["reason", "comment", "motivation", "explanation"])));

    public static bool IsTime(string heading) =>
        Has(heading, ["timestamp", "time", "date", "submitted", "zeitstempel", "horodateur"]);

    public static bool IsFloor(string heading) => IsBound(heading, [.. Headings.Floor, .. Low], From);

    public static bool IsCap(string heading) => IsBound(heading, [.. Headings.Cap, .. High], To);

    /// <summary>One price for an item, such as "Posted price" or "Monthly rent".</summary>
    public static bool IsPrice(string heading) =>
        Telling(heading).Except(Posted).ToArray() is [var word] && Charges.Contains(word);

    public static bool IsMarketPrice(string heading) => Telling(heading).Except(Posted) is var words
        && words.Any(word => word is "market" or "resale" or "marketprice")
        && words.All(word =>
            word is "market" or "resale" or "marketprice" or "value" or "open" || Money.Contains(word));

    /// <summary>Whether a heading speaks of money anywhere, even in brackets.</summary>
    public static bool MentionsMoney(string heading) => heading.Any(AmountText.IsCurrency)
        || Denominations.PowerIn(heading) != 0
        || Has(WithoutBrackets(heading), [.. Money, "usd", "eur", "gbp", "sgd", "chf", "dollar", "euro"]);

    /// <summary>Whether a heading says anywhere, even in brackets, that more is better.</summary>
    public static bool MentionsPoints(string heading) => Has(
        WithoutBrackets(heading),
        ["point", "pts", "score", "mark", "weight", "higher", "highest", "punkte", "punten", "puntos", "punteggio"]);

    public static bool IsIncome(string heading) =>
        Has(heading, ["income", "salary", "earnings", "einkommen", "revenu", "ingreso", "reddito"]);

    /// <summary>A heading's words in lower case, without those such as "of" and "monthly" that tell no role.</summary>
    public static string[] Telling(string heading) =>
        [.. Headings.WordsOf(Denominations.WithoutUnit(ApartAtCapitals(heading))).Except(Filler)];

    public static bool IsUnits(string heading)
    {
        string[] words = Telling(heading);
        string[] rest = [.. words.Except(Counting)];
        bool IsSupply(string word) => Supply.Contains(word) || Headings.Units.Contains(word);

        // "Unit no." and "unit" name a flat; they do not count them.
        return words is not ["unit", ..] && rest.All(word => IsSupply(word) || Counted.Contains(word))
            && (rest.Any(IsSupply) || (rest.Length > 0 && rest.Length < words.Length));
    }

    /// <summary>"No. of rooms" is the units where the items are rooms, but not where they are flats.</summary>
    public static bool Counts(string heading, string items) => Telling(heading) is [_, _, ..] words
        && words.Except(Counting).ToArray() is [var noun] && Headings.WordsOf(items).Any(word => IsAmong(noun, [word]));

    // "Limit" or "from" alone could be about anything.
    private static bool IsBound(string heading, string[] plain, string[] ofMoney)
    {
        string[] words = Telling(heading);
        string rest = string.Concat(words.Except(Money));
        return plain.Any(word => rest == word || rest == word + "limit")
            || (ofMoney.Contains(rest) && words.Any(Money.Contains));
    }

    private static string WithoutBrackets(string heading) => heading.Replace('(', ' ').Replace('[', ' ');

    private static bool Has(string heading, string[] words) =>
        Headings.WordsOf(ApartAtCapitals(heading)).Any(word => IsAmong(word, words));

    private static bool IsAmong(string word, string[] words) =>
        words.Contains(word) || (word.EndsWith('s') && words.Contains(word[..^1]));

    private static string ApartAtCapitals(string heading) => string.Concat(heading.Take(Headings.Longest).Select(
        (letter, at) => at > 0 && char.IsUpper(letter) && char.IsLower(heading[at - 1]) ? $" {letter}" : $"{letter}"));

    private static string[] Split(string words) => words.Split(' ');
}
