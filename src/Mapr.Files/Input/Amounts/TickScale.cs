using Mapr.Core.Markets;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Amounts;

/// <summary>
/// Turns amounts into ticks as they are read. Unless the user gave the tick, it starts at 1 and becomes finer with
/// each new decimal place, so that one pass over the files is enough.
/// </summary>
internal sealed class TickScale
{
    public const string OfferToRound = "round every amount with --round, such as --round 0.01.";

    private readonly Reading reading;
    private readonly bool rounds;
    private readonly Tick? given;

    // The tick is digits / 10^places.
    private readonly Int128 digits = 1;
    private int places;
    private Place? finestAt;
    private long largest;
    private Place largestAt;
    private int moved;
    private (double Distance, Place Place) furthest;

    public TickScale(Reading reading)
    {
        this.reading = reading;
        var (tick, round) = (reading.Options.Tick, reading.Options.Round);
        rounds = round is not null;
        if (round is <= 0 || (rounds && tick is not null && tick != round))
        {
            throw new Place("--round").Refuse("the amount must be above 0, and is also the tick, so leave out --tick.");
        }

        if ((round ?? tick) is { } size)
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

    /// <summary>Takes note of an amount that was already in ticks, since it limits how fine they can become.</summary>
    public void NoteTicks(long ticks, Place place)
    {
        if (ticks > largest)
        {
            (largest, largestAt) = (ticks, place);
        }
    }

    /// <summary>The ticks in one point, for rankings whose first choice is worth so many.</summary>
    public long TicksPerPoint(int mostPoints, Place place)
    {
        var (ticks, remainder) = Int128.DivRem(new Amount(1, 0).Scaled(places)!.Value, digits);
        return remainder == 0 && ticks * mostPoints <= Limits.Ticks ? (long)ticks : throw reading.Mistakes.Fatal(
            place, $"ranks become whole points, which a tick of {Tick.Format(1)} cannot hold; try --round 1.");
    }

    /// <summary>Makes the tick fine enough for amounts that come from no cell, unless the user gave it.</summary>
    public void MakeRoomFor(IEnumerable<decimal> amounts, Place place)
    {
        int finer = amounts.Append(0).Max(Tick.PlacesOf);
        if (given is null && finer > places && Refine(finer, "a value of --scale", place) is { } mistake)
        {
            throw reading.Mistakes.Fatal(place, mistake);
        }
    }

    public void NoteRounding()
    {
        if (moved > 0)
        {
            reading.Note(
                new Place("--round"),
                $"moved {moved:N0} amount{(moved > 1 ? "s" : "")} to a multiple of {Tick.Format(1)}, by at most "
                + $"{furthest.Distance:G3} ({furthest.Place}).");
        }
    }

    // Halves go away from zero, as in a spreadsheet.
    private Int128 Round(Amount amount, Table table, int column)
    {
        int finest = Math.Max(places, amount.Places);
        if (amount.Scaled(finest) is not { } scaled)
        {
            return Int128.MaxValue;
        }

        double roughStep = (double)digits * Math.Pow(10, finest - places);
        Int128 step = roughStep < 1e36 ? digits * new Amount(1, 0).Scaled(finest - places)!.Value : Int128.MaxValue;
        var (ticks, remainder) = Int128.DivRem(scaled, step);
        if (remainder == 0)
        {
            return ticks;
        }

        var (down, up) = (Int128.Abs(remainder), step - Int128.Abs(remainder));
        double distance = (double)Int128.Min(down, up) * Math.Pow(10, -finest);
        furthest = moved++ == 0 || distance > furthest.Distance ? (distance, table.At(column)) : furthest;
        return up <= down ? ticks + Int128.Sign(scaled) : ticks;
    }

    private long? Convert(Amount amount, Table table, int column)
    {
        if (amount.Places > places && given is null
            && Refine(amount.Places, Mistakes.Quote(table.Rows[column]), table.At(column)) is { } mistake)
        {
            table.Report(column, mistake);
            return null;
        }

        Int128 scaled = amount.Scaled(places) ?? Int128.MaxValue;
        var (ticks, remainder) = rounds ? (Round(amount, table, column), 0)
            : digits == 1 ? (scaled, 0) : Int128.DivRem(scaled, digits);
        bool tooLarge = Int128.Abs(ticks) > Limits.Ticks;
        if (tooLarge || remainder != 0 || (amount.Places > places && !rounds))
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
        string origin = finestAt is null ? "" : $" The tick comes from {finestAt}; {OfferToRound}";
        table.Report(column, $"{Mistakes.Quote(table.Rows[column])} {cause} {Tick.Format(1)}.{origin}");
    }

    /// <summary>Makes the tick finer for an amount, or gives the reason why it cannot be.</summary>
    private string? Refine(int finer, string amount, Place place)
    {
        if (finer > Limits.DecimalPlaces)
        {
            return $"{amount} has more than the limit of {Limits.DecimalPlaces} decimal places; {OfferToRound}";
        }

        long factor = (long)new Amount(1, 0).Scaled(finer - places)!.Value;
        if (largest > Limits.Ticks / factor)
        {
            return $"{amount} needs so fine a tick that {largestAt} is beyond the limit of 10^18 ticks; {OfferToRound}";
        }

        (places, finestAt) = (finer, place);
        largest *= factor;
        Refined?.Invoke(factor);
        return null;
    }
}
