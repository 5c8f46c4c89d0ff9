namespace Mapr.Experiments.Auctions;

/// <summary>What an auction keeps of its rounds. The outcome is the same whichever it is.</summary>
public enum RoundLog
{
    /// <summary>Nothing.</summary>
    None,

    /// <summary>The rounds that it takes, which charts need.</summary>
    Steps,

    /// <summary>The same, but a short auction goes tick by tick, as in the paper's trace.</summary>
    Ticks,
}
