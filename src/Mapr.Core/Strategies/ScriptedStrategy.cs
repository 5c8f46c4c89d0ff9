using Mapr.Core.Markets;

namespace Mapr.Core.Strategies;

/// <summary>
/// Gives fixed reports, which need not be consistent, and is sincere once they run out. After a rationing notice she
/// drops the sold items from that round's demand, and answers sincerely if none is left.
/// </summary>
/// <param name="demands">One demand for each round: item names, with null for taking nothing.</param>
public sealed class ScriptedStrategy(IReadOnlyList<IReadOnlyList<string?>> demands) : ReportingStrategy
{
    /// <inheritdoc />
    public override string Name => "scripted";

    internal IReadOnlyList<IReadOnlyList<string?>> Demands { get; } = demands;

    internal override bool ReadsHistory => false;

    /// <inheritdoc />
    public override IEnumerable<int> Report(Buyer buyer, DemandRequest request)
    {
        if (request.Round >= Demands.Count)
        {
            return request.DemandOf(buyer.Values);
        }

        int[] left =
        [
            .. Demands[request.Round]
                .Select(name => name is null ? Item.Nothing : buyer.ItemNamed(name))
                .Except(request.Refused),
        ];
        return left.Length == 0 && request.Refused.Count > 0 ? request.DemandOf(buyer.Values) : left;
    }
}
