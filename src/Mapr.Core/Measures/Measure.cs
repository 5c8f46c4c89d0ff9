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

    // Each of these is followed by the name of a strategy or a group.
    public const string ProfitOfStrategy = "profit_strategy_";
    public const string ServedOfStrategy = "served_strategy_";
    public const string IncentiveOfStrategy = "incentive_strategy_";
    public const string ProfitOfGroup = "profit_group_";
    public const string ServedOfGroup = "served_group_";

    private static readonly string[] Order =
    [
        Welfare, Revenue, BuyerSurplus, ShareServed, ShareRationed, ProfitGini, ItemsAtFloor, ItemsAtCap, Lotteries,
        Rounds, Questions, ProfitOfStrategy, ServedOfStrategy, ProfitOfGroup, ServedOfGroup, IncentiveOfStrategy,
        SellerAndShills,
    ];

    public static IEnumerable<string> InOrder(IEnumerable<string> measures) => measures
        .OrderBy(measure => Array.FindIndex(Order, start => measure.StartsWith(start, StringComparison.Ordinal)))
        .ThenBy(measure => measure, StringComparer.Ordinal);

    /// <summary>The strategies or groups that the measures with this prefix are about.</summary>
    public static IEnumerable<string> Subjects(IEnumerable<string> measures, string prefix) => measures
        .Where(measure => measure.StartsWith(prefix, StringComparison.Ordinal))
        .Select(measure => measure[prefix.Length..]);

    public static bool IsAbout(string measure, params ReadOnlySpan<string> prefixes) =>
        prefixes is [var first, .. var rest]
        && (measure.StartsWith(first, StringComparison.Ordinal) || IsAbout(measure, rest));

    public static bool IsShare(string measure) =>
        measure is ShareServed or ShareRationed || IsAbout(measure, ServedOfGroup, ServedOfStrategy);
}
