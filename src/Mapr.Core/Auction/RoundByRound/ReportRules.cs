using Mapr.Core.Markets;
using Mapr.Core.Questions;

namespace Mapr.Core.Auction.RoundByRound;

/// <summary>The reports with which an auction cannot go on, and what the user is told about them.</summary>
internal static class ReportRules
{
    private const int MostNames = 5;

    public static void Check(Ledger ledger, Question question, int[] demand)
    {
        if (demand.Length == 0)
        {
            throw Broken("reported an empty demand; a buyer who wants no item must report taking nothing");
        }

        var items = ledger.Catalogue.Items;
        foreach (int item in demand)
        {
            if (item < Item.Nothing || item >= items.Count)
            {
                throw Broken($"demanded item number {item}, which the market does not have");
            }

            if (item != Item.Nothing && items[item].Units == 0)
            {
                throw Broken($"demanded '{items[item].Name}', which has no units on offer");
            }

            if (question.Rationed.Contains(item))
            {
                throw Broken($"demanded '{items[item].Name}', on which she is rationed");
            }
        }

        AuctionFailedException Broken(string how) =>
            new($"In round {ledger.Round}, buyer '{ledger.Catalogue.Buyers[question.Buyer]}' {how}.");
    }

    public static AuctionFailedException TooManyRounds(Ledger ledger, int[] overDemanded, int[] insisting, int limit)
    {
        var (items, buyers) = (ledger.Catalogue.Items, ledger.Catalogue.Buyers);
        string advice = insisting.Length > 0
            ? $"Buyers who never relent on it: {Some(insisting.Select(buyer => buyers[buyer]))}. "
                + "Give it a cap, or have their strategies stop at some price."
            : "Use `--order prices-first`, which takes long steps, or `--round` the amounts, or raise `--max-rounds`.";
        return new AuctionFailedException(
            $"The auction reached its limit of {limit} rounds with "
                + $"{Some(overDemanded.Select(item => items[item].Name))} "
            + $"still over-demanded. {advice}");
    }

    private static string Some(IEnumerable<string> names) =>
        string.Join(
            ", ",
            names.Take(MostNames + 1).Select((name, index) => index < MostNames ? $"'{name}'" : "and more"));
}
