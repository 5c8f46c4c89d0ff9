namespace Mapr.Experiments.Statistics;

/// <summary>What can be said of a change under all the assumptions together.</summary>
internal enum Verdict
{
    /// <summary>Its interval is above 0 under every assumption.</summary>
    Rises,

    /// <summary>Its interval is below 0 under every assumption.</summary>
    Falls,

    /// <summary>It rises under one assumption and falls under another.</summary>
    Mixed,

    /// <summary>It is certain not to change.</summary>
    Same,

    /// <summary>None of the above.</summary>
    Unclear,
}
