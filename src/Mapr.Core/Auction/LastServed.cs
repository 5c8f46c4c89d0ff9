using Mapr.Core.Markets;

namespace Mapr.Core.Auction;

/// <summary>
/// The holder whom a rationed buyer had to beat: the last served on any unit that she could claim on equal terms. If
/// every unit went to the groups of other reserves, it is the last served of those.
/// </summary>
/// <param name="Holder">The holder's index.</param>
/// <param name="Reserve">The reserve of the holder's group that served her; null if her unit was open to all.</param>
internal readonly record struct LastServed(int Holder, Reserve? Reserve);
