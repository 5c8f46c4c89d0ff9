namespace Mapr.Core.Measures;

/// <summary>The least and the most that a measure can be. An end that is not known is infinite.</summary>
internal readonly record struct MeasureRange(double Least, double Most)
{
    public static MeasureRange Unbounded { get; } = new(double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>
    /// Whether the lower end is only that of one typical market, as when each run draws its own. Such an end shows how
    /// large a rare outcome might be, but no interval is cut off at it.
    /// </summary>
    public bool IsLeastTypical { get; init; }

    /// <summary>The same for the upper end.</summary>
    public bool IsMostTypical { get; init; }

    public static MeasureRange operator +(MeasureRange left, MeasureRange right) =>
        new(left.Least + right.Least, left.Most + right.Most)
        {
            IsLeastTypical = left.IsLeastTypical || right.IsLeastTypical,
            IsMostTypical = left.IsMostTypical || right.IsMostTypical,
        };

    public static MeasureRange operator -(MeasureRange left, MeasureRange right) =>
        left + new MeasureRange(-right.Most, -right.Least)
        {
            IsLeastTypical = right.IsMostTypical,
            IsMostTypical = right.IsLeastTypical,
        };

    /// <summary>Scales it by a factor that is not negative.</summary>
    public MeasureRange Times(double factor) => this with { Least = Least * factor, Most = Most * factor };
}
