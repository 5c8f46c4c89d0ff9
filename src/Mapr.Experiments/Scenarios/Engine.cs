namespace Mapr.Experiments.Scenarios;

/// <summary>What a scenario asks its auctions to run on. Both give the same outcome.</summary>
public enum Engine
{
    /// <summary>An actor for the seller and for each buyer.</summary>
    Actors,

    /// <summary>Plain calls on one thread.</summary>
    Direct,
}
