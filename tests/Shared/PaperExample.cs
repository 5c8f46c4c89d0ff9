using Mapr.Core.Auction;
using Mapr.Core.Markets;

namespace Mapr.Tests;

/// <summary>The figures of the paper's Tables 1 and 2.</summary>
internal static class PaperExample
{
    public const int O = Item.Nothing, A = 0, B = 1, C = 2, D = 3;

    // Prices | over-demanded set | each buyer's rationing | lottery winners | each buyer's demand | items sold.
    private static readonly string[] BeforeTheLottery =
    [
        "5 4 1 5 | c | - - - - - | - | c c c a d | -",
        "5 4 2 5 | c | - - - - - | - | c c c a d | -",
        "5 4 3 5 | c | - - - - - | - | cd c c a d | -",
        "5 4 4 5 | c | - - - - - | - | d c c a d | -",
    ];

    private static readonly string[] IfBuyer2Wins =
    [
        "5 4 4 5 | d | - - c - - | 2 | d . d a d | c",
        "5 4 4 6 | d | c - c - - | 2 | d . bd a d | c",
        "5 4 4 7 | - | c - c - - | 2 | od . b a d | c",
    ];

    private static readonly string[] IfBuyer3Wins =
    [
        "5 4 4 5 | d | - c - - - | 3 | d ab . a d | c",
        "5 4 4 6 | d | c c - - - | 3 | d ab . a d | c",
        "5 4 4 7 | - | c c - - - | 3 | od ab . a d | c",
    ];

    public static Market Market { get; } = new MarketBuilder()
        .AddItem("a", 5, 6).AddItem("b", 4, 6).AddItem("c", 1, 4).AddItem("d", 5, 7)
        .AddBuyer("1", 4, 3, 5, 7).AddBuyer("2", 7, 6, 8, 3).AddBuyer("3", 5, 5, 8, 7)
        .AddBuyer("4", 9, 4, 3, 2).AddBuyer("5", 6, 2, 4, 10)
        .Build();

    public static AuctionSettings Logged(ulong seed) =>
        new()
        {
            Order = AuctionOrder.Paper,
            Seed = seed,
            KeepLog = true,
        };

    /// <summary>Seed 2 gives history 4.1 and seed 1 history 4.2.</summary>
    public static void AssertTable2(Outcome outcome)
    {
        bool buyer2Wins = outcome.Settings.Seed == 2;
        List<Lottery> drawn = [];
        List<string> rows = [];
        foreach (var row in Trace.Of(outcome, [0, 1, 2, 3, 4]))
        {
            rows.Add(string.Join(" | ",
                string.Join(' ', row.Prices),
                Letters(row.OverDemanded),
                string.Join(' ', row.Rationed.Select(Letters)),
                drawn.Count == 0 ? "-" : string.Concat(drawn.Select(lottery => lottery.Winner + 1)),
                string.Join(' ', row.Demands.Select(Letters)),
                Letters([.. drawn.Select(lottery => lottery.Item)])));
            drawn.AddRange(row.Lottery is { } lottery ? [lottery] : []);
        }

        Assert.Equal([.. BeforeTheLottery, .. buyer2Wins ? IfBuyer2Wins : IfBuyer3Wins], rows);
        Assert.Equal(buyer2Wins ? [O, C, B, A, D] : [O, B, C, A, D], outcome.Allocation);
    }

    public static string Letters(IReadOnlyList<int> items) =>
        items is null ? "." : items.Count == 0 ? "-" : string.Concat(items.Select(item => "oabcd"[item + 1]));
}
