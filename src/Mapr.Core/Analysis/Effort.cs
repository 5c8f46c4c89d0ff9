namespace Mapr.Core.Analysis;

/// <summary>
/// Counts auctions and tree states. Budgets are set in these and not in seconds, so results repeat exactly.
/// </summary>
internal sealed class Effort
{
    private long spent;
    private long planned;

    public long Spent => Interlocked.Read(ref spent);

    /// <summary>Of the work planned last, for a progress bar.</summary>
    public double ShareDone => planned == 0 ? 0 : (double)Spent / planned;

    public void Plan(long more) => planned = Spent + more;

    public void Spend(long amount) => Interlocked.Add(ref spent, amount);
}
