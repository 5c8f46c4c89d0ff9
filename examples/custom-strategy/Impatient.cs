using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace CustomStrategies;

/// <summary>Is sincere for three rounds, and then walks away.</summary>
public sealed class Impatient : ReportingStrategy
{
    /// <inheritdoc />
    public override IEnumerable<int> Report(Buyer buyer, DemandRequest request) =>
        request.Round < 3 ? request.DemandOf(buyer.Values) : [Item.Nothing];
}
