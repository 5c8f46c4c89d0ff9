using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;
using Mapr.Files.Output;

namespace Mapr.Reports.Auctions;

/// <summary>Why one buyer got what she got, in plain words.</summary>
internal sealed class Explanation(Outcome outcome, int buyer, bool tellsEveryItem = false)
{
    private const int MostAlternatives = 8;

    private readonly Market market = outcome.Market;
    private readonly Valuation acted = outcome.Profile.ActedValuesOf(buyer);
    private readonly int received = outcome.Allocation[buyer];
    private readonly IReadOnlyList<int> rationed = outcome.RationedOf(buyer);
    private readonly DrawStory draws = new(outcome, buyer);

    public IEnumerable<string> Sentences()
    {
        yield return received == Item.Nothing
            ? "She gets nothing, pays nothing and has a profit of 0."
            : string.Join(' ', [
                $"She gets {Name(received)} for {Show(outcome.Prices[received])}. It is worth "
                    + $"{Show(market.ValuesOf(buyer)[received] ?? 0)} to her, so her profit is "
                    + $"{Show(outcome.ProfitOf(buyer))}.",
                .. RulesOn(received),
                .. draws.Of(received),
            ]);

        if (string.Join(' ', Standing()) is not "" and var standing)
        {
            yield return standing;
        }

        if (outcome.Profile[buyer] is var strategy && strategy != Strategy.Sincere)
        {
            yield return $"Her strategy is {outcome.Profile.NameOf(buyer)}, " + (strategy is ValueStrategy
                ? "and the values below are the ones she acted on."
                : "so her reports need not have followed her true values, which are below.");
        }

        var others = acted.Entries.Where(entry => entry.Item != received)
            .OrderByDescending(entry => entry.Value - outcome.Prices[entry.Item]).Index()
            .ToLookup(entry => tellsEveryItem || entry.Index < MostAlternatives
                || draws.Entered(entry.Item.Item), entry => entry.Item);
        foreach (var (item, value) in others[true])
        {
            yield return $"- {Name(item)} {string.Join(' ', WhyNot(item, value))}";
        }

        if (others[false].Any())
        {
            int refused = others[false].Count(entry => rationed.Contains(entry.Item));
            yield return $"- She values {InWords.Count(others[false].Count(), "more item")}, and was rationed on "
                + $"{(refused == 0 ? "none" : $"{refused:N0}")} of them; --all goes through each.";
        }

        if (market.Items.Count - acted.Entries.Count() is > 0 and var blanks)
        {
            yield return $"- She has no value for {InWords.Count(blanks, "item")}, which she would never take.";
        }
    }

    private IEnumerable<string> Standing()
    {
        var rules = market.Rules;
        if (market.Groups?[buyer] is { } group)
        {
            yield return $"She is in group {group}.";
        }

        if (rules.Chances is { } chances)
        {
            yield return $"She has {InWords.Count(chances[buyer], "chance")}, where buyers have from "
                + $"{chances.Min():N0} to {chances.Max():N0}.";
        }

        if (rules.Priorities is { } priorities)
        {
            yield return $"She has {market.Rules.Describe(priorities[buyer])}; the "
                + $"{(market.Rules.PrioritiesAreNegated ? "highest" : "lowest")} number is served first.";
        }

        if (outcome.PlaceOf(buyer) is { } place)
        {
            yield return $"She was {InWords.Ordinal(place)} of {market.Buyers.Count:N0} in the queue.";
        }
        else if (draws.Draws.Count > 0)
        {
            yield return $"She was in {draws.Draws.Count(draw => draw.ReasonForAbsence is null):N0} of the auction's "
                + $"{InWords.Count(draws.Draws.Count, "draw")}.";
        }
    }

    private IEnumerable<string> RulesOn(int item) =>
    [
        .. market.Rules.ItemPriorities?.ContainsKey((buyer, item)) == true
            ? [$"For this item she has {market.Rules.Describe(market.Rules.PriorityOf(buyer, item))}."]
            : (string[])[],
        .. market.Rules.Reserves.Where(reserve => reserve.Item == item && reserve.Units > 0).Select(reserve =>
            $"It keeps {reserve.Units:N0} of {InWords.Count(market.Items[item].Units, "unit")} for group "
                + $"{reserve.Group}."),
    ];

    private IEnumerable<string> WhyNot(int item, long value)
    {
        long price = outcome.Prices[item], surplus = value - price;
        long hers = received == Item.Nothing ? 0 : (acted[received] ?? 0) - outcome.Prices[received];
        string offer = $"is worth {Show(value)} and costs {Show(price)}";
        if (market.Items[item].Units == 0)
        {
            return ["has no units on offer."];
        }

        if (!outcome.Settings.Mechanism.PromisesEquilibrium && surplus >= Math.Max(0, hers))
        {
            string fate = rationed.Contains(item) ? "all its units went to others" : "it was not given to her";
            return [$"{offer}, which would leave her {Show(surplus)}, but {fate}."];
        }

        if (rationed.Contains(item))
        {
            string bound = outcome.Settings.Mechanism.Offer(market.Items[item]).Floor == price ? "fixed price" : "cap";
            return
            [
                $"{offer}, its {bound}, which would leave her {Show(surplus)}.",
                .. RulesOn(item),
                $"She was rationed on it: {(outcome.Queue is null ? LastDraw(item) : LastInQueue(item))}.",
                .. draws.Of(item),
            ];
        }

        string comparison = surplus < 0 ? "more than she would pay"
            : surplus < hers ? $"which would leave her only {Show(surplus)}"
            : surplus == hers ? "which would leave her the same; she is indifferent, and the seller broke the tie"
            : $"which would leave her {Show(surplus)}, but she did not hold out for it";
        return [$"{offer}, {comparison}.", .. surplus >= hers || draws.Entered(item) ? draws.Of(item) : []];
    }

    private string LastDraw(int item)
    {
        var (index, last) = outcome.Lotteries.Index().Last(draw => draw.Item.Item == item);
        return $"draw {index + 1:N0} gave its last unit to buyer {market.Buyers[last.Winner]}";
    }

    private string LastInQueue(int item)
    {
        if (outcome.KeptOutBy(item, buyer) is not var (holder, reserve))
        {
            return "it went to buyers whom it serves before her";
        }

        int hers = market.Rules.PriorityOf(buyer, item), theirs = market.Rules.PriorityOf(holder, item);
        bool isOutsider = reserve is { } kept && kept.Group != market.Groups?[buyer];
        string unit = isOutsider ? "unit"
            : reserve is not null ? "unit for her group"
            : market.Rules.Reserves.Any(other => other.Item == item && other.Units > 0) ? "unit open to her"
            : "unit";
        return $"she was {InWords.Ordinal(outcome.PlaceOf(buyer)!.Value)}; its last {unit} went to the "
            + $"{InWords.Ordinal(outcome.PlaceOf(holder)!.Value)}, buyer {market.Buyers[holder]}"
            + (isOutsider ? $", from the reserve for group {reserve!.Value.Group}"
                : theirs != hers
                    ? $", who has {market.Rules.Describe(theirs)} where she has {market.Rules.Describe(hers)}"
                : "");
    }

    private string Name(int item) => market.Items[item].Name;

    private string Show(long ticks) => market.Tick.Show(ticks);
}
