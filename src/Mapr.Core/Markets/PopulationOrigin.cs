namespace Mapr.Core.Markets;

/// <summary>What a built population was made from, so that a report can say what is data and what is assumed.</summary>
/// <param name="Known">The data.</param>
/// <param name="Assumed">The guesses.</param>
/// <param name="HasPrices">False when amounts are rank points.</param>
internal sealed record PopulationOrigin(KnownDemand Known, Assumptions Assumed, bool HasPrices)
{
    public bool IsFromCounts => Known.Counts is not null;

    /// <summary>The assumptions that bear on this population, by their keys in a scenario's `assume` block.</summary>
    public IEnumerable<(string Key, decimal Value, bool IsShare)> InForce
    {
        get
        {
            (string Key, decimal Value, bool IsShare, bool Matters)[] all =
            [
                ("premium", Assumed.Premium, true, HasPrices && Known.MarketPrices.Contains(null)),
                ("spread", Assumed.Spread, false, HasPrices),
                ("income-effect", Assumed.IncomeEffect, false, HasPrices),
                ("choices", Assumed.Choices, false, IsFromCounts),
                ("falloff", Assumed.Falloff, true, HasPrices),
                ("demand", Assumed.Demand, false, IsFromCounts && Assumed.Demand != 1),
            ];
            return all.Where(one => one.Matters).Select(one => (one.Key, one.Value, one.IsShare));
        }
    }
}
