using Mapr.Core.Mechanisms;

namespace Mapr.Core.Auction;

/// <summary>How to run an auction. With the market and the strategies, it fixes the outcome on every engine.</summary>
public sealed record AuctionSettings
{
    internal const int DefaultMaxRounds = 1_000_000;

    /// <summary>How prices are set and who is served at a cap.</summary>
    public Mechanism Mechanism { get; init; } = Mechanism.Mapr;

    /// <summary>The order in which MAPR calls lotteries. The other mechanisms call none.</summary>
    public LotteryOrder LotteryOrder { get; init; } = LotteryOrder.Listed;

    /// <summary>Which over-demanded set is acted on.</summary>
    public AuctionOrder Order { get; init; } = AuctionOrder.PricesFirst;

    /// <summary>The seed of all that is left to chance.</summary>
    public ulong Seed { get; init; }

    /// <summary>Go one tick a round even where long steps would reach the same outcome.</summary>
    public bool RoundByRound { get => field || Literal; init; }

    /// <summary>
    /// Follow the paper's protocol with no short cuts: one tick a round, every remaining buyer is asked in every round
    /// and reports only her demand, and every entrant is told of a draw. The outcome is the same.
    /// </summary>
    public bool Literal { get; init; }

    /// <summary>An auction that goes round by round fails after this many rounds.</summary>
    public int MaxRounds { get; init; } = DefaultMaxRounds;

    /// <summary>Whether the outcome keeps its rounds, which a report needs to trace or chart them.</summary>
    public bool KeepLog { get; init; }
}
