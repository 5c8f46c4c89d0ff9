namespace Mapr.Core.Strategies;

/// <summary>
/// A strategy that decides each report as it comes. It cannot say how long its demand holds, so the auction goes round
/// by round, and the seller checks its reports for consistency.
/// </summary>
public abstract class ReportingStrategy : Strategy
{
    /// <summary>False if it never looks at <see cref="DemandRequest.History"/>, which then need not be kept.</summary>
    internal virtual bool ReadsHistory => true;

    /// <summary>
    /// Her demand: at least one item index, with <see cref="Markets.Item.Nothing"/> for taking nothing, and no item on
    /// which she is rationed. The same buyer and request must always get the same demand.
    /// </summary>
    public abstract IEnumerable<int> Report(Buyer buyer, DemandRequest request);

    /// <summary>
    /// For a strategy that is worked out in another process: starts on the same report without waiting for it. Null
    /// for the others.
    /// </summary>
    internal virtual Task<int[]>? StartReport(Buyer buyer, DemandRequest request) => null;
}
