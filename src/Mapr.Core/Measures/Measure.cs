namespace Mapr.Core.Measures;

/// <summary>
/// The names of the measures, which are also their columns in an experiment's tables. A name that ends in an
/// underscore starts a family, such as served_group_low and served_group_high.
/// </summary>
/// <remarks>
/// Each constant is the whole definition of its measure. Tables list measures in this order, so a new one goes last.
/// </remarks>
public static class Measure
{
    /// <summary>The buyers who take part in a launch.</summary>
    [MeasureDefinition(Quantity.People, "length of the queue")]
    public const string Buyers = "buyers";

    /// <summary>The buyers who are new in a launch.</summary>
    [MeasureDefinition(Quantity.People, "new buyers")]
    public const string Arrived = "arrived";

    /// <summary>The buyers who are served in a launch.</summary>
    [MeasureDefinition(Quantity.Units, "buyers served")]
    public const string Served = "served";

    /// <summary>The buyers who leave a launch with nothing, for good.</summary>
    [MeasureDefinition(Quantity.People, "buyers who gave up")]
    public const string GaveUp = "gave_up";

    /// <summary>The mean number of launches that those who were served entered.</summary>
    [MeasureDefinition(Quantity.Wait, "mean wait of those served")]
    public const string MeanWait = "mean_wait";

    /// <summary>The sum of the true values of the units sold.</summary>
    [MeasureDefinition(Quantity.Welfare, "welfare")]
    public const string Welfare = "welfare";

    /// <summary>The sum of the prices paid.</summary>
    [MeasureDefinition(Quantity.Revenue, "revenue")]
    public const string Revenue = "revenue";

    /// <summary>Welfare less revenue.</summary>
    [MeasureDefinition(Quantity.Surplus, "buyer surplus")]
    public const string BuyerSurplus = "buyer_surplus";

    /// <summary>The share of buyers who get a unit.</summary>
    [MeasureDefinition(Quantity.ShareServed, "share served")]
    public const string ShareServed = "share_served";

    /// <summary>The share of buyers who were refused an item at its cap.</summary>
    [MeasureDefinition(Quantity.Share, "share rationed")]
    public const string ShareRationed = "share_rationed";

    /// <summary>The Gini coefficient of the buyers' profits.</summary>
    [MeasureDefinition(Quantity.Coefficient, "inequality of profit (Gini)")]
    public const string ProfitGini = "profit_gini";

    /// <summary>The items whose price is their floor.</summary>
    [MeasureDefinition(Quantity.Items, "items whose price is their floor")]
    public const string ItemsAtFloor = "items_at_floor";

    /// <summary>The items whose price is their cap.</summary>
    [MeasureDefinition(Quantity.Items, "items whose price is their cap")]
    public const string ItemsAtCap = "items_at_cap";

    /// <summary>The units that went by lot.</summary>
    [MeasureDefinition(Quantity.Units, "units drawn by lot")]
    public const string Lotteries = "lotteries";

    /// <summary>The number of price announcements.</summary>
    [MeasureDefinition(Quantity.Work, "price announcements")]
    public const string Rounds = "rounds";

    /// <summary>The number of questions put to buyers.</summary>
    [MeasureDefinition(Quantity.Work, "questions put to buyers")]
    public const string Questions = "questions";

    /// <summary>With a strategy's name: the mean profit of those who play it.</summary>
    [MeasureDefinition(Quantity.Profit, "mean profit of {players}")]
    public const string ProfitOfStrategy = "profit_strategy_";

    /// <summary>With a strategy's name: the share served of those who play it.</summary>
    [MeasureDefinition(Quantity.ShareServed, "share served of {players}")]
    public const string ServedOfStrategy = "served_strategy_";

    /// <summary>With a group's name: its mean profit.</summary>
    [MeasureDefinition(Quantity.Profit, "mean profit in group {name}")]
    public const string ProfitOfGroup = "profit_group_";

    /// <summary>With a group's name: its share served.</summary>
    [MeasureDefinition(Quantity.ShareServed, "share served in group {name}")]
    public const string ServedOfGroup = "served_group_";

    /// <summary>With a strategy's name: what a buyer gains by it, against being sincere herself.</summary>
    [MeasureDefinition(Quantity.ChangeInProfit, "gain from playing {name}")]
    public const string IncentiveOfStrategy = "incentive_strategy_";

    /// <summary>Revenue plus the shills' profits.</summary>
    [MeasureDefinition(Quantity.RevenueAndProfits, "net income of seller and shills together")]
    public const string SellerAndShills = "seller_and_shills";

    /// <summary>The mean of the prices paid in a launch.</summary>
    [MeasureDefinition(Quantity.Price, "mean price paid")]
    public const string MeanPrice = "mean_price";

    /// <summary>The mean number of launches entered so far, over everyone who came.</summary>
    [MeasureDefinition(Quantity.Wait, "mean wait of all")]
    public const string MeanWaitOfAll = "mean_wait_of_all";

    /// <summary>The wait that 95% of everyone who came stayed within.</summary>
    [MeasureDefinition(Quantity.Wait, "95th percentile of waits")]
    public const string LongWait = "long_wait";

    /// <summary>The most launches that anyone entered.</summary>
    [MeasureDefinition(Quantity.Wait, "longest wait")]
    public const string LongestWait = "longest_wait";

    /// <summary>The share of everyone who came who gave up.</summary>
    [MeasureDefinition(Quantity.Share, "share who gave up")]
    public const string ShareGaveUp = "share_gave_up";

    /// <summary>The share of everyone who came who were waiting at the end.</summary>
    [MeasureDefinition(Quantity.Share, "share still waiting at the end")]
    public const string ShareWaiting = "share_waiting";

    /// <summary>With a group's name: the mean wait of its members who were served.</summary>
    [MeasureDefinition(Quantity.Wait, "mean wait of those served in group {name}")]
    public const string WaitOfGroup = "wait_group_";

    /// <summary>With a strategy's name: the share who play it, over the last quarter of a series.</summary>
    [MeasureDefinition(Quantity.Share, "share who play {name}")]
    public const string ShareOfStrategy = "share_strategy_";

    /// <summary>The units that nobody bought.</summary>
    [MeasureDefinition(Quantity.UnitsUnsold, "units left unsold")]
    public const string UnitsUnsold = "units_unsold";

    /// <summary>Revenue plus each buyer's profit times her weight. It needs the scenario's `weights`.</summary>
    [MeasureDefinition(Quantity.WeightedWelfare, "weighted welfare")]
    public const string WeightedWelfare = "weighted_welfare";

    /// <summary>With a trait of the scenario's `by` and a value, as in profit_income_low: the mean profit.</summary>
    [MeasureDefinition(Quantity.Profit, "mean profit {where}")]
    public const string ProfitOfTrait = "profit_";

    /// <summary>With a trait and a value: the share served.</summary>
    [MeasureDefinition(Quantity.ShareServed, "share served {where}")]
    public const string ServedOfTrait = "served_";

    /// <summary>With a trait and a value: the mean wait of those served.</summary>
    [MeasureDefinition(Quantity.Wait, "mean wait of those served {where}")]
    public const string WaitOfTrait = "wait_";

    /// <summary>The mean price of all the units on offer in a launch, sold or not.</summary>
    [MeasureDefinition(Quantity.PriceIndex, "price index")]
    public const string PriceIndex = "price_index";

    /// <summary>With a number of launches: the share served that soon, of those who came early enough.</summary>
    [MeasureDefinition(Quantity.Share, "share served within {launches}")]
    public const string ServedWithin = "share_served_within_";

    /// <summary>The name of a measure by trait or by group, such as served_income_low.</summary>
    /// <param name="family">`ProfitOfTrait`, `ServedOfTrait` or `WaitOfTrait`.</param>
    /// <param name="trait">As the scenario's `by` has it, or `group`.</param>
    /// <param name="value">One of its values.</param>
    public static string Of(string family, string trait, string value) => $"{family}{trait}_{value}";

    /// <summary>
    /// The probed buyers' mean gain in expected profit from the best lie found. A sampled figure can be below 0.
    /// </summary>
    [MeasureDefinition(Quantity.Gain, "gain from the best lie found")]
    public const string BestGain = "best_gain";

    /// <summary>The share of the probed buyers who gain exactly, or with an interval that leaves out 0.</summary>
    [MeasureDefinition(Quantity.Share, "share found able to gain by lying")]
    public const string ShareCanGain = "share_can_gain";

    /// <summary>1 if any buyer can gain by lying, and otherwise 0. It needs every buyer to be probed.</summary>
    [MeasureDefinition(Quantity.Share, "share of markets where someone can gain")]
    public const string Manipulable = "manipulable";

    /// <summary>The share of the probed buyers whose best strategy was proved optimal.</summary>
    [MeasureDefinition(Quantity.Share, "share whose best strategy is proved")]
    public const string ShareProved = "share_proved";

    /// <summary>
    /// The reserved units that buyers outside their groups bought below the cap, where reserves do not act.
    /// </summary>
    [MeasureDefinition(Quantity.Units, "reserved units sold to others below the cap")]
    public const string ReservedSoldToOthers = "reserved_sold_to_others";

    internal static IEnumerable<string> InOrder(IEnumerable<string> measures) => MeasureCatalog.InOrder(measures);

    /// <summary>The strategies or groups that the measures with this prefix are about.</summary>
    internal static IEnumerable<string> Subjects(IEnumerable<string> measures, string prefix) => measures
        .Where(measure => measure.StartsWith(prefix, StringComparison.Ordinal))
        .Select(measure => measure[prefix.Length..]);

    internal static bool IsAbout(string measure, params ReadOnlySpan<string> prefixes) =>
        prefixes is [var first, .. var rest]
        && (measure.StartsWith(first, StringComparison.Ordinal) || IsAbout(measure, rest));

    internal static bool IsShare(string measure) =>
        MeasureCatalog.QuantityOf(measure) is Quantity.Share or Quantity.ShareServed;

    internal static bool IsWait(string measure) => MeasureCatalog.QuantityOf(measure) is Quantity.Wait;

    internal static bool IsMoney(string measure) => MeasureCatalog.QuantityOf(measure) >= Quantity.Price;
}
