namespace Mapr.Core.Launches;

/// <summary>How long the buyers of one series waited. Each list starts with a wait of one launch.</summary>
/// <param name="Shares">
/// The share of all who came who entered that many launches, whether they were then served, gave up or were still
/// waiting. The last also counts any longer waits.
/// </param>
/// <param name="ServedWithin">
/// The share served within that many launches, of those who came early enough to enter that many.
/// </param>
internal sealed record WaitCurves(double[] Shares, double[] ServedWithin)
{
    /// <summary>The longest wait that is told apart from longer ones.</summary>
    public const int MostPoints = 100;
}
