namespace Mapr.Core.Measures;

/// <summary>How much of one run's market is known to hold in every run.</summary>
internal enum MarketKnowledge
{
    /// <summary>The numbers of buyers, items and units.</summary>
    Size,

    /// <summary>Also the items, and how many buyers choose each at the floors.</summary>
    FirstChoices,

    /// <summary>Everything: each run has the same market.</summary>
    Whole,
}
