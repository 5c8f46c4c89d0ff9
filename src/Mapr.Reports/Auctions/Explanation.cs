using Mapr.Core;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;
using Mapr.Files.Output;

namespace Mapr.Reports.Auctions;

/// <summary>Why one buyer got what she got, in plain words.</summary>
internal sealed class Explanation(Outcome outcome, int buyer)
{
    private const int MostAlternatives = 8;

    private readonly Market market = outcome.Market;
    private readonly Valuation acted = outcome.Profile.ActedValuesOf(buyer);
    private readonly int received = outcome.Allocation[buyer];
    private readonly IReadOnlyList<int> rationed = outcome.RationedOf(buyer);

    public IEnumerable<string> Sentences()
    {
        var strategy = outcome.Profile[buyer];
        yield return received == Item.Nothing
            ? "She gets nothing, pays nothing and has a profit of 0."
            : $"She gets {Name(received)} for {Show(outcome.Prices[received])}. It is worth "
                + $"{Show(market.ValuesOf(buyer)[received] ?? 0)} to her, so her profit is "
                + $"{Show(outcome.ProfitOf(buyer))}.";
        foreach (var (index, lottery) in outcome.Lotteries.Index().Where(drawn => drawn.Item.Winner == buyer))
        {
            yield return $"It was over-demanded at its cap, and she won draw {index + 1} among "
                + $"{lottery.Entrants:N0} entrants.";
        }

        if (strategy != Strategy.Sincere)
        {
            yield return strategy is ValueStrategy
                ? $"Her strategy is {strategy.Name}, and the values below are the ones she acted on."
                : $"Her strategy is {strategy.Name}, so her reports need not have followed her true values, "
                    + "which are below.";
        }

        List<(int Item, long Value)> others = [.. acted.Entries.Where(entry => entry.Item != received)
            .OrderByDescending(entry => entry.Value - outcome.Prices[entry.Item])];
        foreach (var (item, value) in others.Take(MostAlternatives))
        {
            yield return $"- {Name(item)} {WhyNot(item, value)}.";
        }

        if (others.Count > MostAlternatives)
        {
            yield return $"- {InWords.Count(others.Count - MostAlternatives, "more item")} would leave her no more "
                + "than "
                + "that last one.";
        }

        int blanks = market.Items.Count - acted.Entries.Count();
        if (blanks > 0)
        {
            yield return $"- She has no value for {InWords.Count(blanks, "item")}, which she would never take.";
        }
    }

    private string WhyNot(int item, long value)
    {
        long price = outcome.Prices[item], surplus = value - price;
        long hers = received == Item.Nothing ? 0 : (acted[received] ?? 0) - outcome.Prices[received];
        string offer = $"is worth {Show(value)} and costs {Show(price)}";
        if (market.Items[item].Units == 0)
        {
            return "has no units on offer";
        }

        if (rationed.Contains(item))
        {
            var (index, last) = outcome.Lotteries.Index().Last(drawn => drawn.Item.Item == item);
            return $"{offer}, its cap, which would leave her {Show(surplus)}. She was rationed on it: "
                + $"draw {index + 1} gave its last unit to buyer {market.Buyers[last.Winner]}, among "
                + $"{last.Entrants:N0} entrants";
        }

        return surplus < 0 ? $"{offer}, more than she would pay"
            : surplus < hers ? $"{offer}, which would leave her only {Show(surplus)}"
            : surplus == hers
                ? $"{offer}, which would leave her the same; she is indifferent, and the seller broke the tie"
            : $"{offer}, which would leave her {Show(surplus)}, but she did not hold out for it";
    }

    private string Name(int item) => market.Items[item].Name;

    private string Show(long ticks) => market.Tick.Show(ticks);
}
