namespace Mapr.Core.Games;

/// <summary>What becomes of an equilibrium when a few buyers stray, and strategies that do better spread.</summary>
public enum Stability
{
    /// <summary>The shares come back.</summary>
    Stable,

    /// <summary>They move further away.</summary>
    Unstable,

    /// <summary>Nothing clearly pulls them either way.</summary>
    Neutral,
}
