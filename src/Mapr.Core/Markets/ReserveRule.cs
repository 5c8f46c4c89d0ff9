namespace Mapr.Core.Markets;

/// <summary>How MAPR's lotteries fill a reserve. Under a queue it is always a minimum.</summary>
internal enum ReserveRule
{
    /// <summary>The reserved units are drawn first, and the group's losers enter the open draws too.</summary>
    First,

    /// <summary>
    /// Every winner from the group counts towards its reserve, which acts only when it would be missed.
    /// </summary>
    Minimum,
}
