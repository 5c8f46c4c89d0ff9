using System.Globalization;
using Mapr.Core.Measures;

namespace Mapr.Reports.Layout;

/// <summary>
/// How to write some figures that are read together, as a person would: to three digits or so, all in one unit such as
/// millions, and with no digit that is only noise.
/// </summary>
internal sealed class Rounding
{
    private const int MostPlaces = 12;

    // Smaller figures are as easy to read in full.
    private const double LeastToShorten = 10_000;

    private static readonly (double Size, string Name)[] Multiples =
        [(1e12, "trillion"), (1e9, "billion"), (1e6, "million"), (1, "")];

    private readonly double multiple;

    // Of the multiple. Below 0, it rounds to tens or hundreds.
    private readonly int places;

    /// <param name="figures">All that will be written.</param>
    /// <param name="margin">The widest of their margins, if they have any.</param>
    /// <param name="isCoarse">Whether one decimal will do unless they are tiny, as with percentages.</param>
    /// <param name="unitOf">Another rounding whose multiple to use.</param>
    /// <param name="showsMargin">Whether the margin is written too, which may take another digit.</param>
    public Rounding(
        IEnumerable<double> figures,
        double margin = 0,
        bool isCoarse = false,
        Rounding? unitOf = null,
        bool showsMargin = true)
    {
        double[] all = [.. figures];
        double largest = all.Select(Math.Abs).Append(margin).Max();
        (multiple, Multiple) = unitOf is null ? Array.Find(Multiples, one => largest >= one.Size || one.Size == 1)
            : (unitOf.multiple, unitOf.Multiple);
        int PlacesFor(double size, int digits) => digits - 1 - (int)Math.Floor(Math.Log10(size / multiple) + 1e-9);

        places = largest == 0 ? 0 : PlacesFor(largest, 3);
        places = largest < LeastToShorten || multiple > 1 ? Math.Max(0, places) : places;
        places = isCoarse && largest > 0 ? Math.Min(places, Math.Max(1, PlacesFor(largest, 1))) : places;
        if (margin > 0)
        {
            places = Math.Min(places, PlacesFor(margin, 2));
            places = showsMargin ? Math.Clamp(PlacesFor(margin, 1), places, places + 2)
                : Math.Min(places, Math.Max(0, PlacesFor(margin, 1)));
        }

        places = Math.Min(places, MostPlaces);
        while (places > 0 && margin == 0 && all.All(figure => Round(figure, places) == Round(figure, places - 1)))
        {
            places--;
        }
    }

    /// <summary>Such as "million", or empty.</summary>
    public string Multiple { get; }

    /// <summary>What follows the last of the figures in a sentence: " million", or nothing.</summary>
    public string Suffix => Multiple is "" ? "" : $" {Multiple}";

    /// <summary>The margin that limits an estimate's digits. An allowance for unseen draws does not.</summary>
    public static double MarginOf(SampleMean estimate) => estimate.IsUnvaried ? 0 : estimate.Margin ?? 0;

    /// <summary>Without the multiple. A figure that is not 0 gets the digits it takes not to read as 0.</summary>
    public string Write(double figure, bool isSigned = false, bool mayVanish = false)
    {
        int shown = places;
        while (!mayVanish && figure != 0 && shown < MostPlaces
            && Math.Abs(Round(figure, shown + 1)) < Math.Pow(10, -shown))
        {
            shown++;
        }

        double rounded = Round(figure, shown);
        return (isSigned && rounded > 0 ? "+" : "")
            + (rounded == 0 ? "0" : rounded.ToString($"N{Math.Max(0, shown)}", CultureInfo.InvariantCulture));
    }

    private double Round(double figure, int decimals) => decimals >= 0
        ? Math.Round(figure / multiple, decimals, MidpointRounding.AwayFromZero)
        : Math.Round(figure / multiple / Math.Pow(10, -decimals)) * Math.Pow(10, -decimals);
}
