namespace Mapr.Files;

/// <summary>Which way a market's priorities run. A blank comes last either way.</summary>
public enum PriorityOrder
{
    /// <summary>As places in a queue: 1 is served before 2.</summary>
    LowestFirst,

    /// <summary>As points: 25 is served before 10.</summary>
    HighestFirst,
}
