using Mapr.Core.Auction;
using Mapr.Core.Equilibrium;

namespace Mapr.Core.Mechanisms.MaprAuction;

/// <summary>The paper's MAPR.</summary>
internal sealed class MaprMechanism : Mechanism
{
    public override string Name => "mapr";

    public override bool CallsLotteries => true;

    internal override string Phrase => "MAPR";

    internal override string? Description => null;

    internal override string ChanceEvent => "lottery";

    internal override bool IsDefault => true;

    internal override bool PromisesEquilibrium => true;

    // Chances, priorities, reserves and the shuffle of the items read no values, so the argument holds with them.
    internal override bool ListedStrategiesSuffice => true;

    internal override bool CanGoRoundByRound => true;

    internal override bool HasRounds => true;

    internal override bool IsFreeMarketWithoutCaps => true;

    internal override string Heading(AuctionSettings settings) =>
        $"MAPR in {(settings.Order == AuctionOrder.Paper ? "paper" : "prices-first")} order"
        + (settings.LotteryOrder == LotteryOrder.Random ? " with lotteries in random order" : "");

    internal override string HeadingWithArticle(AuctionSettings settings) => Heading(settings);

    internal override int[] PermutationChances(Catalogue catalogue, AuctionSettings settings) =>
        Shuffles(catalogue, settings) ? [.. catalogue.Items.Select(_ => 1)] : [];

    internal override Seller SellerFor(Ledger ledger, AuctionSettings settings, bool buyersFollowValues)
    {
        return Shuffles(ledger.Catalogue, settings)
            ? ShuffledSeller.Around(InOrder, ledger, settings)
            : InOrder(ledger);

        MaprSeller InOrder(Ledger listed) => Seller.TakesLongSteps(settings, buyersFollowValues)
            ? new LongStepSeller(listed, settings)
            : new RoundByRoundSeller(listed, settings);
    }

    private protected override IEnumerable<Violation> CheckService(StatedResult result) => DrawChecker.Check(
        result.Market, result.ValuesOf, [.. result.Lotteries.Select(lottery => (lottery.Item, lottery.Winner))]);

    private static bool Shuffles(Catalogue catalogue, AuctionSettings settings) =>
        settings.LotteryOrder == LotteryOrder.Random && catalogue.Items.Count > 1;
}
