using Mapr.Core.Markets;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Amounts;

/// <summary>
/// Reads the amounts in a table. The table has one decimal mark, which the first amount that can be read only one way
/// settles for all the others.
/// </summary>
/// <param name="table">The table, whose current row is read.</param>
/// <param name="columns">All its columns of amounts.</param>
internal sealed class AmountReader(Table table, int[] columns)
{
    private const int MostPlainDigits = 18;
    private const int LongestTyped = 13;

    private readonly Rows rows = table.Rows;
    private readonly Reading reading = table.Header.Reading;
    private char? mark = table.Header.Reading.Options.DecimalMark;
    private int[]? powers;
    private bool hasNoise;
    private string settledBy = "--decimal";

    public bool Multiplies => powers is not null;

    /// <summary>Takes in the unit that a column of money states, in its heading or else in a title.</summary>
    public void Denominate(IEnumerable<(int Column, string Heading)> money)
    {
        var header = table.Header;
        int titled = header.Above.SelectMany(row => row.Cells).Select(Denominations.PowerIn)
            .FirstOrDefault(power => power != 0);
        foreach (var (column, heading) in money)
        {
            int power = Denominations.PowerIn(heading) is var own and not 0 ? own : titled;
            double largest = header.Filled(column).Max(cell => AmountText.Guess(cell)?.Roughly) ?? 0;
            reading.Denominations.Add(power, largest, header.At(column));
            Multiply(column, reading.ScalesAmounts ? power : 0);
        }
    }

    /// <summary>Has a column's amounts multiplied by a power of ten, and says so.</summary>
    public void Multiply(int column, int power)
    {
        if (power != 0)
        {
            (powers ??= new int[table.Header.Cells.Length])[column] = power;
            reading.Note(
                new Place(table.Header.File),
                $"amounts that the table says are in {Denominations.Describe(power)} were converted; "
                + "remove the remark to keep them as written.");
        }
    }

    /// <summary>The amount in a cell; null when the cell is blank, or holds a mistake that is now reported.</summary>
    public Amount? Read(int column) => powers is null ? ReadCell(column) : ReadCell(column)?.Times10To(powers[column]);

    /// <summary>The whole number in a cell, likewise. A dash is 0 in a column that counts things.</summary>
    public int? ReadWhole(int column, string what, int least, int most, bool counts = false)
    {
        if ((counts && AmountText.IsNought(rows[column]) ? default(Amount) : Read(column)) is not { } amount)
        {
            return null;
        }

        if (amount.Places == 0 && amount.Scaled(0) is { } whole && whole >= least && whole <= most)
        {
            return (int)whole;
        }

        table.Report(
            column, $"{what} must be a whole number from {least} to {most}, not {Mistakes.Quote(rows[column])}.");
        return null;
    }

    private Amount? ReadCell(int column)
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
        if (mark is null && !stored && text.ContainsAny('.', ',') && AmountText.Guess(text) is not null)
        {
            mark = Settle(text, column);
        }

        var amount = AmountText.Parse(text, stored ? '.' : mark ?? '.');
        if (amount is null && !AmountText.IsBlank(text))
        {
            table.Report(column, Explain(text));
        }

        return text.Length > LongestTyped && amount is { } computed ? Clean(computed, column) : amount;
    }

    // A tick that the user chose fine enough for every digit shows that they are meant.
    private Amount? Clean(Amount amount, int column)
    {
        var options = reading.Options;
        bool isMeant = !amount.IsCut && options.Tick is { } tick && Tick.PlacesOf(tick) >= amount.Places;
        var clean = isMeant ? amount : amount.WithoutNoise();
        if (clean != amount && !hasNoise && options.Round is null)
        {
            hasNoise = true;
            reading.Note(
                table.At(column),
                $"dropped floating-point noise from amounts such as {Mistakes.Quote(rows[column])}; "
                + "--tick or --round sets the precision.");
        }

        if (clean.IsCut && options.Round is null)
        {
            table.Report(
                column,
                $"{Mistakes.Quote(rows[column])} has more than the limit of {MostPlainDigits} significant digits; "
                + TickScale.OfferToRound);
            return null;
        }

        return clean;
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
            reading.Cancellation.ThrowIfCancellationRequested();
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
        [Rows.NoValue, .. var what] => $"the cell holds {what}.",
        _ when MarkShownBy(text) is { } shown =>
            $"{Mistakes.Quote(text)} needs a decimal {Describe(shown)}, "
            + $"but {settledBy} has a decimal {Describe(mark)}.",
        _ when AmountText.IsInfinite(text) => $"{Mistakes.Quote(text)} is not a number; only a cap can be infinite.",
        ['#', .., '!' or '?'] or "#N/A" =>
            $"the cell holds the error {text}; mend it, or leave the cell blank if there is no amount.",
        _ => $"{Mistakes.Quote(text)} is not a number.",
    };
}
