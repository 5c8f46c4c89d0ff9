using Mapr.Core.Strategies;

namespace Mapr.Tests;

/// <summary>A reporting strategy written in place.</summary>
internal sealed class Reporter(Func<Buyer, DemandRequest, IEnumerable<int>> report) : ReportingStrategy
{
    public override IEnumerable<int> Report(Buyer buyer, DemandRequest request) => report(buyer, request);
}
