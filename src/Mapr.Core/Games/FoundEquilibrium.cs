namespace Mapr.Core.Games;

/// <summary>An equilibrium that can be told apart from the others of its game.</summary>
/// <param name="Shares">Of each strategy.</param>
/// <param name="Stability">What becomes of it when a few buyers stray.</param>
/// <param name="Ranges">The least and the most that each share can be with nobody clearly gaining.</param>
internal sealed record FoundEquilibrium(double[] Shares, Stability Stability, (double Least, double Most)[] Ranges)
{
    private const int MostGridPoints = 250;
    private const int StepsBetween = 12;

    /// <summary>
    /// The most sincere first. Noise cuts a flat stretch into many crossings, so those with no clear gain between them
    /// are given as one. But where the checks leave several corners, each may be strict, and stands alone.
    /// </summary>
    /// <param name="model">The payoffs.</param>
    /// <param name="checks">Direct tests of corners; none for an exact model.</param>
    public static List<FoundEquilibrium> AllIn(GameModel model, IReadOnlyList<CornerCheck> checks)
    {
        CornerCheck? CheckOf(double[] shares) => checks.FirstOrDefault(check => shares[check.Strategy] == 1);
        CornerCheck[] standing = [.. checks.Where(check => !check.IsRefuted(model))];
        bool StandsAlone(double[] shares) => standing.Length > 1 && CheckOf(shares) is { HasTie: false };

        // A stretch goes by its first point: a strict corner if it has one, and otherwise its most stable crossing.
        var points = standing.Where(check => check.IsStrict).Select(check => check.Shares)
            .Concat(model.Solve().Where(shares => CheckOf(shares)?.IsRefuted(model) != true))
            .Concat(standing.Select(check => check.Shares))
            .DistinctBy(shares => string.Join(' ', shares));
        List<List<double[]>> stretches = [];
        foreach (double[] point in points)
        {
            var joined = StandsAlone(point) ? null : stretches.Find(stretch =>
                !StandsAlone(stretch[0]) && stretch.Exists(other => AreJoined(model, other, point)));
            joined?.Add(point);
            stretches.AddRange(joined is null ? [[point]] : []);
        }

        double[][] plausible = Array.FindAll(Simplex.Grid(model.Strategies, MostGridPoints), model.IsPlausible);
        List<FoundEquilibrium> found = [..
            from stretch in stretches
            let shares = stretch[0]
            let isStrict = CheckOf(shares) is { IsStrict: true }
            let around = isStrict && StandsAlone(shares) ? []
                : plausible.Where(other => !StandsAlone(other) && AreJoined(model, shares, other))
            orderby shares[0] descending
            select new FoundEquilibrium(
                shares, isStrict ? Stability.Stable : model.StabilityOf(shares), RangesOf([.. stretch, .. around]))];

        // With two strategies, a lone equilibrium between two stable ones is the point at which the shares tip.
        if (model.Strategies == 2
            && found is [{ Stability: Stability.Stable }, var between, { Stability: Stability.Stable }])
        {
            found[1] = between with { Stability = Stability.Unstable };
        }

        return found;
    }

    private static bool AreJoined(GameModel model, double[] from, double[] to) => Enumerable.Range(1, StepsBetween - 1)
        .All(step => model.IsPlausible(Simplex.Between(from, to, (double)step / StepsBetween)));

    private static (double, double)[] RangesOf(double[][] points) =>
        [.. points[0].Select((_, part) => (points.Min(point => point[part]), points.Max(point => point[part])))];
}
