namespace Mapr.Core.Measures;

/// <summary>The names of the measures, which are also their columns in an experiment's tables.</summary>
internal static class Measure
{
    public const string Welfare = "welfare";
    public const string Revenue = "revenue";
    public const string SellerAndShills = "seller_and_shills";
    public const string BuyerSurplus = "buyer_surplus";
    public const string ShareServed = "share_served";
    public const string ShareRationed = "share_rationed";
    public const string ProfitGini = "profit_gini";
    public const string ItemsAtFloor = "items_at_floor";
    public const string ItemsAtCap = "items_at_cap";
    public const string Lotteries = "lotteries";
    public const string Rounds = "rounds";
    public const string Questions = "questions";

    // Of a launch, or a series of them.
    public const string Buyers = "buyers";
    public const string Arrived = "arrived";
    public const string Served = "served";
    public const string GaveUp = "gave_up";
    public const string MeanWait = "mean_wait";
    public const string MeanPrice = "mean_price";
    public const string MeanWaitOfAll = "mean_wait_of_all";
    public const string LongWait = "long_wait";
    public const string LongestWait = "longest_wait";
    public const string ShareGaveUp = "share_gave_up";
    public const string ShareWaiting = "share_waiting";

    // Each of these is followed by the name of a strategy or a group.
    public const string ProfitOfStrategy = "profit_strategy_";
    public const string ServedOfStrategy = "served_strategy_";
    public const string IncentiveOfStrategy = "incentive_strategy_";
    public const string ShareOfStrategy = "share_strategy_";
    public const string WaitOfGroup = "wait_group_";
    public const string ProfitOfGroup = "profit_group_";
    public const string ServedOfGroup = "served_group_";

    private static readonly string[] Order =
    [
        Buyers, Arrived, Served, GaveUp, MeanWait, Welfare, Revenue, BuyerSurplus, ShareServed, ShareRationed,
            ProfitGini, ItemsAtFloor, ItemsAtCap, Lotteries,
        Rounds, Questions, ProfitOfStrategy, ServedOfStrategy, ProfitOfGroup, ServedOfGroup, IncentiveOfStrategy,
        SellerAndShills, MeanPrice, MeanWaitOfAll, LongWait, LongestWait, ShareGaveUp, ShareWaiting, WaitOfGroup,
        ShareOfStrategy,
    ];

    public static IEnumerable<string> InOrder(IEnumerable<string> measures) => measures
        .OrderBy(measure => Array.FindIndex(Order, start =>
            start[^1] == '_' ? IsAbout(measure, start) : measure == start))
        .ThenBy(measure => measure, StringComparer.Ordinal);

    /// <summary>The strategies or groups that the measures with this prefix are about.</summary>
    public static IEnumerable<string> Subjects(IEnumerable<string> measures, string prefix) => measures
        .Where(measure => measure.StartsWith(prefix, StringComparison.Ordinal))
        .Select(measure => measure[prefix.Length..]);

    public static bool IsAbout(string measure, params ReadOnlySpan<string> prefixes) =>
        prefixes is [var first, .. var rest]
        && (measure.StartsWith(first, StringComparison.Ordinal) || IsAbout(measure, rest));

    public static bool IsShare(string measure) =>
        IsAbout(measure, "share_", ServedOfGroup, ServedOfStrategy);

    public static bool IsWait(string measure) =>
        measure is MeanWait or MeanWaitOfAll or LongWait or LongestWait || IsAbout(measure, WaitOfGroup);
}
