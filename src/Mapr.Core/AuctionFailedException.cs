namespace Mapr.Core;

/// <summary>An auction started but could not finish.</summary>
/// <param name="message">Why, naming the buyer when one is at fault.</param>
/// <param name="cause">The failure behind it, if any.</param>
public sealed class AuctionFailedException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>Whether the message already says whose strategy failed.</summary>
    internal bool NamesBuyer { get; init; }

    internal static AuctionFailedException SilentBuyer(string name, TimeSpan patience) =>
        new(FormattableString.Invariant($"Buyer '{name}' gave no answer within {patience.TotalSeconds} s."));
}
