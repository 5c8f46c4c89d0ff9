namespace Mapr.Core.Generation;

/// <summary>How a synthetic buyer values an item.</summary>
internal enum ValueModel
{
    /// <summary>Uniform below the scale. Items have no quality.</summary>
    Independent,

    /// <summary>The item's quality, uniform below 80% of the scale, plus her noise, uniform below 20%.</summary>
    Quality,

    /// <summary>Quality plus noise, times her log-normal income.</summary>
    Income,
}
