using Mapr.Files.Input.Tables;
using Mapr.Files.Input.Workbooks;

namespace Mapr.Files.Input.Amounts;

/// <summary>
/// Reads the amounts in a table. The table has one decimal mark, which the first amount that can be read only one way
/// settles for all the others.
/// </summary>
/// <param name="table">The table, whose current row is read.</param>
/// <param name="columns">All its columns of amounts.</param>
/// <param name="declaredMark">The mark the user named, if any.</param>
internal sealed class AmountReader(Table table, int[] columns, char? declaredMark)
{
    private const int MostPlainDigits = 18;

    private readonly Rows rows = table.Rows;
    private char? mark = declaredMark;
    private string settledBy = "--decimal";

    /// <summary>The amount in a cell; null when the cell is blank, or holds a mistake that is now reported.</summary>
    public Amount? Read(int column)
    {
        var text = rows[column];
        if (text.IsEmpty)
        {
            return null;
        }

        long digits = 0;
        foreach (char character in text)
        {
            if (!char.IsAsciiDigit(character) || text.Length > MostPlainDigits)
            {
                return ReadWritten(text, column);
            }

            digits = (digits * 10) + (character - '0');
        }

        return new Amount(digits, 0);
    }

    private static char? MarkShownBy(ReadOnlySpan<char> text) =>
        (AmountText.Parse(text, '.'), AmountText.Parse(text, ',')) switch
        {
            (not null, null) => '.',
            (null, not null) => ',',
            _ => null,
        };

    private static string Describe(char? mark) => mark == '.' ? "point" : "comma";

    private Amount? ReadWritten(ReadOnlySpan<char> text, int column)
    {
        bool stored = rows.IsNumber(column);
        if (mark is null && !stored && text.ContainsAny('.', ',') && !AmountText.IsOtherText(text))
        {
            mark = Settle(text, column);
        }

        var amount = AmountText.Parse(text, stored ? '.' : mark ?? '.');
        if (amount is null && !AmountText.IsBlank(text))
        {
            table.Report(column, Explain(text));
        }

        return amount;
    }

    private char Settle(ReadOnlySpan<char> text, int column)
    {
        settledBy = $"row {rows.Number}";
        if ((MarkShownBy(text) ?? LookAhead() ?? Customary(text)) is { } settled)
        {
            return settled;
        }

        string written = text.ToString();
        string whole = written.Replace(".", "", StringComparison.Ordinal).Replace(",", "", StringComparison.Ordinal);
        var (asWhole, asFraction) = text.Contains('.') ? ("comma", "point") : ("point", "comma");
        throw table.Mistakes.Fatal(
            table.At(column),
            $"{Mistakes.Quote(text)} could be {whole} or {written.Replace(',', '.')} with three decimals; "
            + $"settle it with --decimal {asWhole} for the first or --decimal {asFraction} for the second.");
    }

    private char? LookAhead()
    {
        using var ahead = table.Header.OpenBody();
        while (ahead.Next())
        {
            foreach (int column in columns)
            {
                if (!ahead.IsNumber(column) && ahead[column].ContainsAny('.', ',')
                    && MarkShownBy(ahead[column]) is { } shown)
                {
                    settledBy = $"row {ahead.Number}";
                    return shown;
                }
            }
        }

        return null;
    }

    // Commas between cells go with a decimal point, and so does $1,250. But €1.250 is as likely to be a thousand.
    private char? Customary(ReadOnlySpan<char> text)
    {
        bool commas = rows.Delimiter is ',' or ' ';
        bool money = text.ToString().Any(AmountText.IsCurrency);
        return (text.Contains(',') ? commas || text.ContainsAny("$£¥₹") : commas && !money) ? '.' : null;
    }

    private string Explain(ReadOnlySpan<char> text) => text switch
    {
        [CellText.NoValue, .. var what] => $"the cell holds {what}.",
        _ when MarkShownBy(text) is { } shown =>
            $"{Mistakes.Quote(text)} needs a decimal {Describe(shown)}, "
            + $"but {settledBy} has a decimal {Describe(mark)}.",
        _ when AmountText.IsInfinite(text) => $"{Mistakes.Quote(text)} is not a number; only a cap can be infinite.",
        _ when text.Length > MostPlainDigits
            && text.ToString().All(sign => char.IsAsciiDigit(sign) || sign is '.' or '-') =>
            $"{Mistakes.Quote(text)} has more than the limit of {MostPlainDigits} significant digits.",
        _ => $"{Mistakes.Quote(text)} is not a number.",
    };
}
