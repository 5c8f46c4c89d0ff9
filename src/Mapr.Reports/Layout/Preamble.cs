using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;
using Mapr.Experiments.Auctions;
using Mapr.Experiments.Scenarios;
using Mapr.Files.Output;
using Mapr.Files.Results;

namespace Mapr.Reports.Layout;

/// <summary>
/// What the figures of a result are of: the market, the mechanism, and all that changes their meaning.
/// </summary>
internal sealed class Preamble(Scenario scenario, StrategyProfile profile, AuctionSettings settings)
{
    public const string StrategiesAreNoTest =
        "Profits by strategy are of different buyers, so they do not show whether "
        + "a strategy pays. An experiment measures that.";

    private readonly Market market = profile.Market;

    public Preamble(AuctionSetup setup)
        : this(setup.Scenario, setup.Profile, setup.Settings)
    {
    }

    public Preamble(CheckedOutcome result)
        : this(result.Scenario, result.Outcome.Profile, result.Outcome.Settings)
    {
    }

    public string Market => scenario.MarketName ?? "A synthetic market";

    /// <summary>The mechanism, with the settings that it reads.</summary>
    public string Method => settings.Mechanism.Heading(settings);

    /// <summary>Follows a claim of equilibrium, where that is not of the market as it stands.</summary>
    public string Proviso =>
        (profile.AllSincere ? "" : " for the values acted on")
        + (settings.Mechanism.IsBallotAtFloors ? " with prices fixed at the floors" : "");

    public ResultLabels Labels => new(market, settings, scenario.KeysWith(KeyTraits.SavedWithResult));

    /// <summary>Whether the seed made the market or the strategies, so that even exact figures depend on it.</summary>
    public bool DependsOnSeed => WhatTheSeedDrew is not null;

    public string? WhatTheSeedDrew => (scenario.MarketVaries, scenario.Strategies.DependOnSeed) switch
    {
        (true, true) => "the market and the strategies",
        (true, false) => "the market",
        (false, true) => "the strategies",
        _ => null,
    };

    public IEnumerable<string> OnAmounts =>
    [
        .. OriginWording.Of(market.Origin),
        .. market.IsFromRankings
            ? ["The values come from rankings, so amounts are rank points and not money."]
            : (string[])[],
    ];

    /// <summary>Empty for sincere buyers under MAPR in a market that is as its files give it.</summary>
    public IEnumerable<string> Notes => [.. Conditions, .. scenario.Strategies.Descriptions];

    /// <summary>The same without the strategies.</summary>
    public IEnumerable<string> Conditions => [.. OnMechanism, .. OnIdleOrder, .. OnAmounts, .. OnPolicy, .. OnRules];

    private IEnumerable<string> OnMechanism => settings.Mechanism.Description is { } sentence ? [sentence] : [];

    private IEnumerable<string> OnIdleOrder =>
        settings is { Mechanism.CallsLotteries: false, LotteryOrder: LotteryOrder.Random }
        ? ["No lotteries are called, so their random order changes nothing."]
        : [];

    private IEnumerable<string> OnPolicy => scenario.KeysWith(KeyTraits.Policy) is { Count: > 0 } keys
        ? [$"The market is changed by {string.Join("; ", keys.Select(key => InWords.Setting(key.Key, key.Value)))}."]
        : [];

    private IEnumerable<string> OnRules
    {
        get
        {
            var rules = market.Rules;
            string[] inForce =
            [
                .. rules.Chances?.Distinct().Count() > 1 ? ["unequal chances"] : (string[])[],
                .. rules is { Priorities: null, ItemPriorities: null } ? [] : (string[])["priorities"],
                .. RuleWording.OnReserves(market),
            ];
            bool mayPayLess = rules.Reserves.Select(reserve => settings.Mechanism.Offer(market.Items[reserve.Item]))
                .Any(item => item.Cap != item.Floor);
            return inForce is [] ? [] :
            [
                $"Rationing follows rules: {InWords.Some(inForce)}."
                    + (mayPayLess ? " Reserves act only at an item's cap; below it, price decides." : ""),
            ];
        }
    }

    /// <param name="page">Gets a heading, the notes and an empty line.</param>
    /// <param name="subject">What is shown.</param>
    /// <param name="withSeed">
    /// Whether the seed matters to it, beyond any part it has in the market and strategies.
    /// </param>
    public void WriteTo(TextPage page, string subject, bool withSeed)
    {
        page.Heading($"{Market}: {subject}; {Method}{(withSeed || DependsOnSeed ? $", seed {settings.Seed}" : "")}");
        foreach (string note in Notes)
        {
            page.Line(note);
        }

        page.Line();
    }
}
