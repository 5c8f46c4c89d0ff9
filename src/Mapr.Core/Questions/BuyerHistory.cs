using System.Collections.Immutable;

namespace Mapr.Core.Questions;

/// <summary>
/// What one buyer has seen and said so far in an auction that goes round by round. It never changes, and shares its
/// lists with the other buyers' histories and with its own earlier versions.
/// </summary>
/// <param name="Prices">The prices of each round, from round 0.</param>
/// <param name="Reports">
/// Her reports, leaving out each one that only repeats the last. A report that drew a rationing notice is never left
/// out, so a round either has all its reports here or none.
/// </param>
internal sealed record BuyerHistory(ImmutableList<PriceList> Prices, ImmutableList<PastReport> Reports)
{
    public static BuyerHistory Empty { get; } = new([], []);

    /// <summary>The draws so far, which a person who plays is shown. They are not sent to other nodes.</summary>
    public ImmutableList<(int Item, int Entrants, int Winner)> Draws { get; init; } = [];

    /// <summary>Every report that she has given up to the present round, with the repeats put back.</summary>
    public IEnumerable<(PriceList Prices, PastReport Report)> Expand(int presentRound)
    {
        PastReport[] stored = [.. Reports];
        int next = 0;
        foreach (var (round, prices) in Prices.Take(presentRound + 1).Index())
        {
            int first = next;
            for (; next < stored.Length && stored[next].Round == round; next++)
            {
                yield return (prices, stored[next]);
            }

            if (next == first && next > 0 && round < presentRound)
            {
                yield return (prices, stored[next - 1] with { Round = round });
            }
        }
    }
}
