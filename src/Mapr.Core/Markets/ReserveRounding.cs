namespace Mapr.Core.Markets;

/// <summary>How a reserve that is given as a percentage becomes whole units.</summary>
internal enum ReserveRounding
{
    /// <summary>For each item alone.</summary>
    Down,

    /// <summary>For all the items together.</summary>
    Total,
}
