namespace Mapr.Files.Input.Amounts;

/// <summary>How ranks become values: if the longest ranking has L ranks, rank r is worth L + 1 - r points.</summary>
internal sealed class RankPoints
{
    private readonly int longest;
    private readonly long ticksPerPoint;

    public RankPoints(int longest, TickScale scale, Place file, Reading reading)
    {
        this.longest = longest;
        ticksPerPoint = scale.TicksPerPoint(longest, file);
        reading.FoundRankings = true;
        if (longest > 0 && !reading.Options.HasAssumptions)
        {
            reading.Note(
                file,
                $"ranks became values: rank r is worth {longest + 1} - r and the unranked are not wanted, "
                + "so welfare is in points, not money.");
        }
    }

    public long TicksOf(long rank) => (longest + 1 - rank) * ticksPerPoint;
}
