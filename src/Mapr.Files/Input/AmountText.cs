using System.Globalization;

namespace Mapr.Files.Input;

/// <summary>
/// Amounts as people write them. The framework's parsers will not do: they round long numbers, and take a thousands
/// separator anywhere, so that 1,5 is 15.
/// </summary>
internal static class AmountText
{
    private const string Spaces = " \u00A0\u202F\u2009'\u2019";

    private static readonly string[] Noughts = ["-", "--", "---", "–", "—", "−", "none", "nil"];
    private static readonly string[] LeastAmounts = ["-inf", "-infinity", "-∞", "−inf", "−∞"];

    private static readonly string[] Blanks =
    [
        "NA", "N/A", "n.a.", "n.a", "NaN", "-NaN", "<NA>", "null", "(null)", "<null>", "#NULL!", "\\N", ".", "..",
        "missing", "(blank)", .. Noughts, .. LeastAmounts,
    ];

    private static readonly string[] Infinities = ["inf", "+inf", "infinity", "+infinity", "∞", "unlimited"];

    public static bool IsBlank(ReadOnlySpan<char> text) => text.IsEmpty || IsAmong(text, Blanks);

    /// <summary>Whether a blank is one that means 0 where things are counted, as a spreadsheet's dash does.</summary>
    public static bool IsNought(ReadOnlySpan<char> text) => IsAmong(text, Noughts);

    public static bool IsMinusInfinity(ReadOnlySpan<char> text) => IsAmong(text, LeastAmounts);

    /// <summary>The amount under whichever decimal mark fits, for judging what a column holds.</summary>
    public static Amount? Guess(ReadOnlySpan<char> text) => text.IsEmpty ? null : Parse(text, '.') ?? Parse(text, ',');

    public static bool IsInfinite(ReadOnlySpan<char> text) => IsAmong(text, Infinities);

    /// <summary>Whether text is neither a blank nor an amount under either decimal mark.</summary>
    public static bool IsOtherText(ReadOnlySpan<char> text) => !IsBlank(text) && Guess(text) is null;

    /// <summary>A cent is left out: it is not the unit of the amounts beside it.</summary>
    public static bool IsCurrency(char sign) =>
        sign != '¢' && char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol;

    /// <summary>The amount under a decimal mark; null when the text is none.</summary>
    public static Amount? Parse(ReadOnlySpan<char> text, char mark)
    {
        if (text is [>= '0' and <= '9', ..] && char.IsAsciiDigit(text[^1]))
        {
            return ParseUnsigned(text, mark);
        }

        var bare = WithoutCurrency(text);
        if (bare is "-" && text.Length > 1)
        {
            // The accounting format's zero.
            return default(Amount);
        }

        bool negative = bare is ['-' or '−', ..] or ['(', .., ')'];
        var unsigned = bare switch
        {
            ['(', .. var inner, ')'] => inner,
            ['-' or '−' or '+', .. var rest] => rest,
            _ => bare,
        };
        var amount = ParseUnsigned(bare.Length < text.Length ? unsigned : WithoutCurrency(unsigned), mark);
        return negative && amount is { } size ? size with { Digits = -size.Digits } : amount;
    }

    private static bool IsAmong(ReadOnlySpan<char> text, string[] words)
    {
        foreach (string word in words)
        {
            if (text.Equals(word, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    private static ReadOnlySpan<char> WithoutCurrency(ReadOnlySpan<char> text)
    {
        // US$, S$ and R$.
        int letters = text.IndexOfAnyExceptInRange('A', 'Z');
        if (letters is >= 0 and <= 2 && (letters == 0 ? IsCurrency(text[0]) : text[letters] == '$'))
        {
            return text[(letters + 1)..].TrimStart();
        }

        return text is [.. var rest, var last] && IsCurrency(last) ? rest.TrimEnd() : text;
    }

    private static Amount? ParseUnsigned(ReadOnlySpan<char> text, char mark)
    {
        short power = 0;
        if (text.IndexOfAny('e', 'E') is var e and >= 0)
        {
            var written = text[(e + 1)..];
            if (!short.TryParse(written, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out power))
            {
                return null;
            }

            text = text[..e];
        }

        int point = text.IndexOf(mark);
        var whole = point < 0 ? text : text[..point];
        var fraction = point < 0 ? [] : text[(point + 1)..];
        bool wellFormed = whole.Length + fraction.Length > 0
            && !fraction.ContainsAnyExceptInRange('0', '9')
            && IsWhole(whole, mark == '.' ? ',' : '.');
        return wellFormed ? Collect(text, power - fraction.Length) : null;
    }

    // Plain digits, or groups of three. The groups before the last may have two, as in India.
    private static bool IsWhole(ReadOnlySpan<char> text, char thousands)
    {
        int first = text.IndexOfAnyExceptInRange('0', '9');
        if (first < 0)
        {
            return true;
        }

        char separator = text[first];
        if (first is 0 or > 3 || text[0] == '0' || (separator != thousands && !Spaces.Contains(separator)))
        {
            return false;
        }

        var groups = text[(first + 1)..];
        foreach (var range in groups.Split(separator))
        {
            var group = groups[range];
            bool indian = group.Length == 2 && separator == ',' && range.End.Value < groups.Length;
            if ((group.Length != 3 && !indian) || group.ContainsAnyExceptInRange('0', '9'))
            {
                return false;
            }
        }

        return true;
    }

    private static Amount? Collect(ReadOnlySpan<char> text, int exponent)
    {
        long digits = 0;
        bool isCut = false;
        int last = text.LastIndexOfAnyInRange('1', '9');
        for (int at = 0; at < text.Length; at++)
        {
            if (!char.IsAsciiDigit(text[at]))
            {
                continue;
            }

            if (at > last)
            {
                exponent++;
            }
            else if (digits < long.MaxValue / 10)
            {
                digits = (digits * 10) + (text[at] - '0');
            }
            else
            {
                exponent++;
                isCut = true;
            }
        }

        return new Amount(digits, digits == 0 ? 0 : exponent) { IsCut = isCut };
    }
}
