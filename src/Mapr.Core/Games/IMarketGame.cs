namespace Mapr.Core.Games;

/// <summary>
/// The game that a market's buyers play when each picks a strategy before she learns which buyer she is.
/// </summary>
internal interface IMarketGame
{
    GameModel Model { get; }

    /// <summary>Direct tests of the corners that might be equilibria; none if the model is exact.</summary>
    IReadOnlyList<CornerCheck> Corners { get; }

    /// <summary>The regret and the measures of the auction at these shares.</summary>
    Play At(double[] shares);
}
