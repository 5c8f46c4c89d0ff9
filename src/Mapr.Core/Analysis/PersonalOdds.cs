using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Core.Analysis;

/// <summary>
/// One auction's publication as it holds for each buyer. Published odds are an average entrant's, and under rationing
/// rules hers may be anything from none to certainty.
/// </summary>
internal sealed class PersonalOdds
{
    private readonly Market market;
    private readonly Publication published;
    private readonly long[] prices;
    private readonly int?[] called;
    private readonly ILookup<int, Draw> byItem;

    /// <param name="outcome">With its log, if the market has rules.</param>
    public PersonalOdds(Outcome outcome)
    {
        (market, published) = (outcome.Market, Publications.Of(outcome));
        (prices, called) = ([.. published.Prices], [.. published.Called]);
        var ledger = new Ledger(Catalogue.Of(market));
        List<Draw> draws = [];
        foreach (var round in outcome.Log?.Rounds.Where(round => round.Lottery is not null) ?? [])
        {
            var lottery = round.Lottery!.Value;
            int? drawnFor = ledger.ReserveBehind(lottery);
            var unclaimed = ledger.Catalogue.ReservesOf(lottery.Item)
                .TakeWhile(reserve => reserve != drawnFor).Where(reserve => ledger.ReservesLeft[reserve] > 0);
            draws.Add(new(lottery, round.Chances, drawnFor is { } kept ? GroupOf(kept)
                : null, [.. unclaimed.Select(GroupOf)]));
            ledger.Record(lottery);
        }

        byItem = draws.ToLookup(draw => draw.Lottery.Item);

        string GroupOf(int reserve) => market.Rules.Reserves[reserve].Group;
    }

    public Publication For(int buyer)
    {
        if (byItem.Count == 0)
        {
            return published;
        }

        double[] odds = [.. published.Odds];
        foreach (var (item, _) in market.ValuesOf(buyer).Entries.Where(entry => byItem.Contains(entry.Item)))
        {
            odds[item] = 1 - byItem[item].Aggregate(1.0, (missing, draw) => missing * (1 - ChanceIn(draw, buyer)));
        }

        return new Publication(prices, odds, called);
    }

    /// <summary>Had she joined its crowd, which the rules narrow by reserve, then by priority.</summary>
    private double ChanceIn(Draw draw, int buyer)
    {
        var (rules, group, (item, entrants, winner)) = (market.Rules, market.Groups?[buyer], draw.Lottery);
        int behind = rules.PriorityOf(buyer, item).CompareTo(rules.PriorityOf(winner, item));
        return draw.Unclaimed.Contains(group) || (winner == buyer && entrants == 1) ? 1
            : (draw.KeptFor is not null && draw.KeptFor != group) || behind > 0 ? 0
            : behind < 0 ? 1
            : rules.ChancesOf(buyer) / (double)(draw.Chances + rules.ChancesOf(buyer));
    }

    /// <summary>The unclaimed groups are those whose reserves were passed over for want of a taker.</summary>
    private sealed record Draw(Lottery Lottery, long Chances, string? KeptFor, string?[] Unclaimed);
}
