namespace Mapr.Files.Input.Tables;

/// <summary>A cursor over the rows of a text file or a sheet. A cell's text lasts until the next row.</summary>
internal abstract class Rows(string name) : IDisposable
{
    /// <summary>Starts the description of a cell that has no value to give. No real text has it.</summary>
    public const char NoValue = '\uFFFF';

    /// <summary>The file, and the sheet if there is one.</summary>
    public string Name { get; } = name;

    /// <summary>The row's number from 1, as a spreadsheet shows it.</summary>
    public int Number { get; protected set; }

    /// <summary>How many cells the row has, blank ones included.</summary>
    public int Count { get; protected set; }

    /// <summary>Null in a sheet, where cells have addresses and a row cannot be short of any.</summary>
    public virtual char? Delimiter => null;

    /// <summary>What the reader should be told about all the rows, if anything.</summary>
    public virtual string? Doubt => null;

    /// <summary>A cell's trimmed text; empty past the end of the row.</summary>
    public abstract ReadOnlySpan<char> this[int column] { get; }

    /// <summary>Whether a cell is stored as a number, so that its text has a decimal point in any locale.</summary>
    public virtual bool IsNumber(int column) => false;

    /// <summary>
    /// For a stored number that is shown with a percent sign, the power of ten that gives the percentage: 2 when 0.1
    /// shows as 10%, and 0 when the sign is only text after the number. Null for any other cell.
    /// </summary>
    public virtual int? PercentScale(int column) => null;

    public virtual bool IsQuoted(int column) => false;

    /// <summary>Moves to the next row that is not blank.</summary>
    public bool Next()
    {
        while (Advance())
        {
            if (FirstFilled(0) is not null)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The first cell that is not blank, from the given one on.</summary>
    public int? FirstFilled(int from)
    {
        for (int column = from; column < Count; column++)
        {
            // Old DOS programs end a file with Ctrl-Z.
            if (this[column] is not ([] or ['\u001A']))
            {
                return column;
            }
        }

        return null;
    }

    public abstract void Dispose();

    protected abstract bool Advance();
}
