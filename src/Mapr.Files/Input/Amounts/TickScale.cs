using Mapr.Core.Markets;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Amounts;

/// <summary>
/// Turns amounts into ticks as they are read. Unless the user gave the tick, it starts at 1 and becomes finer with
/// each new decimal place, so that one pass over the files is enough.
/// </summary>
internal sealed class TickScale
{
    private readonly Mistakes mistakes;
    private readonly Tick? given;

    // The tick is digits / 10^places.
    private readonly Int128 digits = 1;
    private int places;
    private Place? finestAt;
    private long largest;
    private Place largestAt;

    public TickScale(decimal? tick, Mistakes mistakes)
    {
        this.mistakes = mistakes;
        if (tick is { } size)
        {
            given = new Tick(size);
            places = Tick.PlacesOf(size);
            digits = (Int128)(size / Tick.OfPlaces(places).Size);
        }
    }

    /// <summary>Raised when the tick becomes finer, with the factor that ticks handed out before now need.</summary>
    public event Action<long>? Refined;

    public Tick Tick => given ?? Tick.OfPlaces(places);

    /// <summary>The amount in a cell of the current row in ticks, or null after reporting why it has none.</summary>
    public long? ToTicks(Amount amount, Table table, int column)
    {
        bool alreadyTicks = amount.Exponent == -places && digits == 1 && Math.Abs(amount.Digits) <= largest;
        return alreadyTicks ? amount.Digits : Convert(amount, table, column);
    }

    private long? Convert(Amount amount, Table table, int column)
    {
        if (amount.Places > places && given is null && !Refine(amount.Places, table, column))
        {
            return null;
        }

        Int128 scaled = amount.Scaled(places) ?? Int128.MaxValue;
        var (ticks, remainder) = digits == 1 ? (scaled, 0) : Int128.DivRem(scaled, digits);
        bool tooLarge = Int128.Abs(ticks) > Limits.Ticks;
        if (tooLarge || remainder != 0 || amount.Places > places)
        {
            ReportMisfit(table, column, tooLarge);
            return null;
        }

        if (Math.Abs((long)ticks) > largest)
        {
            (largest, largestAt) = (Math.Abs((long)ticks), table.At(column));
        }

        return (long)ticks;
    }

    private void ReportMisfit(Table table, int column, bool tooLarge)
    {
        string cause = tooLarge ? "is beyond the limit of 10^18 ticks of" : "is not a multiple of the tick";
        string origin = finestAt is null ? "" : $" The tick comes from {finestAt}; round that amount.";
        table.Report(column, $"{Mistakes.Quote(table.Rows[column])} {cause} {Tick.Format(1)}.{origin}");
    }

    private bool Refine(int finer, Table table, int column)
    {
        string text = Mistakes.Quote(table.Rows[column]);
        if (finer > Limits.DecimalPlaces)
        {
            table.Report(column, $"{text} has more than the limit of {Limits.DecimalPlaces} decimal places.");
            return false;
        }

        long factor = (long)new Amount(1, 0).Scaled(finer - places)!.Value;
        if (largest > Limits.Ticks / factor)
        {
            mistakes.Add(
                table.At(column),
                $"{text} needs so fine a tick that {largestAt} is beyond the limit of 10^18 ticks; round it.");
            return false;
        }

        (places, finestAt) = (finer, table.At(column));
        largest *= factor;
        Refined?.Invoke(factor);
        return true;
    }
}
