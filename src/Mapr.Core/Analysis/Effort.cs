namespace Mapr.Core.Analysis;

/// <summary>
/// Counts auctions and tree states. Budgets are set in these and not in seconds, so results repeat exactly.
/// </summary>
/// <param name="onShareDone">Told, from any thread, how much of the work planned so far is done.</param>
internal sealed class Effort(Action<double>? onShareDone = null)
{
    private const int ReportsPerPlan = 500;

    private long spent;
    private long planned;

    public long Spent => Interlocked.Read(ref spent);

    public void Plan(long more) => planned = Spent + more;

    public void Spend(long amount)
    {
        long now = Interlocked.Add(ref spent, amount), step = Math.Max(1, planned / ReportsPerPlan);
        if (planned > 0 && now / step != (now - amount) / step)
        {
            onShareDone?.Invoke(Math.Min(1, (double)now / planned));
        }
    }
}
