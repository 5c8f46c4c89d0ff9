using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Files.Output;

namespace Mapr.Experiments.Scenarios;

/// <summary>What a user should hear about a market before any figure, whatever the command and its format.</summary>
internal static class MarketNotes
{
    public static IEnumerable<string> On(Market market, AuctionSettings settings) =>
    [
        .. RuleWording.WhyNothingIsDecided(market, settings.Mechanism.Offer) is { } reason ? [reason] : (string[])[],
        .. RuleWording.OnRounding(market),
    ];
}
