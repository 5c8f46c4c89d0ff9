using Fractions;

namespace Mapr.Core.Chance;

/// <summary>
/// One way that a sale's draws can fall, used in place of a seed. It starts with the places that it is told to pick,
/// and picks the first place in every later draw. <see cref="Next"/> counts through all the ways like an odometer.
/// </summary>
/// <param name="places">The place that wins each of the first draws.</param>
internal sealed class DrawPath(long[] places)
{
    private readonly List<(long Place, int Weight, long Total)> made = [];

    /// <summary>What it was told to pick, from which the same path can be made again.</summary>
    public long[] Places => places;

    /// <summary>The chance that the draws made so far fall this way.</summary>
    public Fraction Chance =>
        made.Aggregate(Fraction.One, (chance, draw) => chance * new Fraction(draw.Weight, draw.Total)).Reduce();

    /// <summary>How many paths there are if all the others have draws of the same sizes as this one.</summary>
    public double LikelyPaths { get; private set; } = 1;

    /// <summary>The position that wins the next draw, from an urn with this many positions left.</summary>
    public int Pick(Urn urn, int positionsLeft)
    {
        long place = made.Count < places.Length ? places[made.Count] : 0;
        int position = place < urn.Total
            ? urn.Find(place)
            : throw new InvalidOperationException("it asked for other draws when the same sale was repeated.");
        made.Add((place, urn.WeightOf(position), urn.Total));
        LikelyPaths *= positionsLeft;
        return position;
    }

    /// <summary>The path after this one, once its sale is over; null after the last.</summary>
    public DrawPath? Next()
    {
        int last = made.FindLastIndex(draw => draw.Place + draw.Weight < draw.Total);
        return last < 0
            ? null
            : new([.. made.Take(last).Select(draw => draw.Place), made[last].Place + made[last].Weight]);
    }
}
