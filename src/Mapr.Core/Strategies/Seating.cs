namespace Mapr.Core.Strategies;

/// <summary>
/// Ties a launch's buyers to those of the one before. Each keeps one seat from her arrival until she leaves, so an
/// engine can keep an actor there who holds her memory.
/// </summary>
/// <param name="Series">The same object in all the launches of a series.</param>
/// <param name="Launch">Its number, from 1.</param>
/// <param name="BuyerAt">For each seat, its buyer's index in this launch, or <see cref="Empty"/>.</param>
/// <param name="Results">
/// For each buyer, how the launch before went for her; null if she is given a strategy anew.
/// </param>
internal sealed record Seating(Seating.SeriesLease Series, int Launch, int[] BuyerAt, LaunchResult?[] Results)
{
    public const int Empty = -1;

    public bool Follows(Seating? earlier) => earlier?.Series == Series && earlier.Launch == Launch - 1;

    /// <summary>A series' hold on its seats, which others may take once it is disposed of.</summary>
    public sealed class SeriesLease : IDisposable
    {
        private volatile bool isOver;

        public bool IsOver => isOver;

        public void Dispose() => isOver = true;
    }
}
