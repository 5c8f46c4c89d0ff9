namespace Mapr.Files.Input.Amounts;

/// <summary>Compares one amount with what a spreadsheet would work out from the others in its column.</summary>
/// <param name="own">The amount.</param>
/// <param name="rounding">The step that all of them were rounded to, or 0.</param>
internal sealed class ColumnSummary(double own, double rounding)
{
    private double sum;

    public double Own => own;

    public int Rows { get; private set; }

    public int Filled { get; private set; }

    public int NonZero { get; private set; }

    public double Least { get; private set; } = double.PositiveInfinity;

    public double Most { get; private set; } = double.NegativeInfinity;

    public bool IsSum => Is(sum, own > Most + (rounding * Filled) ? rounding * (Filled + 1) / 2 : 0);

    public bool IsAnySummary => IsSum || IsMean(strictly: false) || Is(Least) || Is(Most) || Is(Filled);

    public void Add(double? other)
    {
        Rows++;
        if (other is { } amount)
        {
            (sum, Least, Most) = (sum + amount, Math.Min(Least, amount), Math.Max(Most, amount));
            Filled++;
            NonZero += amount == 0 ? 0 : 1;
        }
    }

    /// <summary>A mean is shown rounded. Strictly, that counts only if chance would seldom come as close.</summary>
    public bool IsMean(bool strictly)
    {
        int places = Enumerable.Range(0, 9).FirstOrDefault(tried => Is(Math.Round(own, tried)), 9);
        double slack = (Math.Pow(10, -places) / 2) + rounding;
        slack = strictly && 100 * slack > Most - Least ? 0 : slack;
        return Filled > 0 && (Is(sum / Filled, slack) || Is(sum / Rows, slack));
    }

    private bool Is(double amount, double slack = 0) => Math.Abs(amount - own) <= slack + (1e-9 * Math.Abs(own));
}
