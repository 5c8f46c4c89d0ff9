using System.Runtime.CompilerServices;
using System.Text;
using Mapr.Files.Input.Tables;
using nietras.SeparatedValues;

namespace Mapr.Files.Input.Text;

/// <summary>The rows of delimited text.</summary>
internal sealed class CsvRows : Rows
{
    private readonly TextFile file;
    private readonly TextReader text;
    private readonly char delimiter;
    private SepReader? reader;
    private bool hasQuotes;

    private CsvRows(TextFile file, char delimiter)
        : base(file.Path)
    {
        this.file = file;
        this.delimiter = delimiter;
        text = file.Open();
    }

    public override char? Delimiter => delimiter;

    public override ReadOnlySpan<char> this[int column] =>
        column >= Count ? [] : hasQuotes ? Unquote(column) : Raw(column);

    /// <summary>A text file with each delimiter it may have. Spaces are what R's write.table uses.</summary>
    public static TableSource Source(InputFile input, ReadOptions options, CancellationToken cancellation)
    {
        var file = new TextFile(input, options.Encoding, cancellation);
        string delimiters = (options.Delimiter ?? file.Read(DeclaredDelimiter))?.ToString() ?? ",;\t ";
        return new TableSource(
            input.Path, [.. delimiters.Select(delimiter => (Func<Rows>)(() => new CsvRows(file, delimiter)))])
        {
            Lines = file.Lines,
            Bytes = input.Length,
        };
    }

    public override bool IsQuoted(int column) => Raw(column).StartsWith('"');

    public override void Dispose()
    {
        reader?.Dispose();
        text.Dispose();
    }

    protected override bool Advance()
    {
        try
        {
            reader ??= new Sep(delimiter)
                .Reader(options => options with { HasHeader = false, DisableColCountCheck = true })
                .From(text);
            if (!reader.MoveNext())
            {
                return false;
            }
        }
        catch (NotSupportedException failure)
        {
            throw new Place(Name, Number + 1).Refuse(
                $"the row is longer than the limit of {InputLimits.RowLength} characters, or a quote is not closed.",
                failure);
        }
        catch (DecoderFallbackException failure)
        {
            throw file.Undecodable(failure);
        }

        var row = reader.Current;
        Number++;
        Count = row.ColCount;
        hasQuotes = row.Span.Contains('"');
        for (int column = 0; hasQuotes && column < Count; column++)
        {
            // A stray quote swallows the rows after it, even in a column that nobody reads.
            _ = Unquote(column);
        }

        return true;
    }

    // Excel takes the delimiter from a first line such as "sep=;".
    private static char? DeclaredDelimiter(TextReader text)
    {
        Span<char> start = stackalloc char[8];
        ReadOnlySpan<char> line = start[..text.ReadBlock(start)].TrimStart('"');
        return line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && line is [_, _, _, _, var declared, ..]
            && declared is ',' or ';' or '\t' or '|' ? declared : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<char> Raw(int column) => reader!.Current[column].Span.Trim();

    // Sep can unquote too, but it accepts a quote anywhere, and so joins rows at an inch sign without a word.
    private ReadOnlySpan<char> Unquote(int column)
    {
        var cell = Raw(column);
        if (cell is ['"', .. var inner, '"'])
        {
            int quotes = inner.Count('"');
            if (quotes == 0)
            {
                return inner.Trim();
            }

            if (quotes == 2 * inner.Count("\"\""))
            {
                return inner.Trim().ToString().Replace("\"\"", "\"", StringComparison.Ordinal);
            }
        }

        bool closedInPlace = !cell.ContainsAny(delimiter, '\r', '\n') && !(cell is ['"', ..] && cell.Count('"') == 1);
        return closedInPlace ? cell : throw new Place(Name, Number, column).Refuse(
            "a quote is not closed; to have a quote in a cell, double it and put the whole cell in quotes.");
    }
}
