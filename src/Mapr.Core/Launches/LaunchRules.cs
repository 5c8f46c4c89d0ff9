namespace Mapr.Core.Launches;

/// <summary>
/// How a series of launches goes on. Each offers the market's items afresh; winners leave and losers return.
/// </summary>
/// <param name="Count">The number of launches.</param>
/// <param name="Arrivals">New buyers before each later launch; null for as many as left.</param>
/// <param name="GiveUpAfter">The failures after which a buyer leaves; null for never.</param>
/// <param name="ExtraChanceAfter">The failures after which each further one adds a chance; null for never.</param>
internal sealed record LaunchRules(int Count, int? Arrivals, int? GiveUpAfter, int? ExtraChanceAfter)
{
    // Stored series were run with this limit, so their seeds keep their meaning only while it stays.
    private const int MostChancesByFailing = 1000;

    public int ChancesOf(Applicant applicant) => (int)Math.Min(
        Math.Max(MostChancesByFailing, applicant.Chances),
        applicant.Chances + Math.Max(0L, applicant.Failures - ExtraChanceAfter ?? 0));

    /// <summary>The longest that the queue is certain to get, were every unit sold.</summary>
    public long LeastPeak(int buyers, long units) => Arrivals is not { } arrivals ? buyers
        : GiveUpAfter < Count ? Math.Max(buyers, arrivals + ((GiveUpAfter.Value - 1L) * Math.Max(0, arrivals - units)))
        : Math.Max(Count > 1 ? arrivals : 0, buyers + ((Count - 1L) * Math.Max(0, arrivals - units)));
}
