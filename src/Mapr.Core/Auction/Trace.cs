using Mapr.Core.Markets;
using Mapr.Core.Questions;
using Mapr.Core.Strategies;

namespace Mapr.Core.Auction;

/// <summary>One row of the paper's Table 2.</summary>
/// <param name="Round">The paper's t.</param>
/// <param name="Prices">The prices announced.</param>
/// <param name="OverDemanded">The set the seller acted on; empty in the last round.</param>
/// <param name="Demands">The demand of each buyer shown, after any rationing; null once she has won a lottery.</param>
/// <param name="Rationed">The items each buyer shown may no longer demand.</param>
/// <param name="Lottery">The draw that ended the round, if one did.</param>
internal sealed record Trace(
    int Round,
    long[] Prices,
    int[] OverDemanded,
    int[]?[] Demands,
    int[][] Rationed,
    Lottery? Lottery)
{
    /// <summary>
    /// Under a queue, the buyer whose rationing ended the round. Those whom a full item turns away at once need no
    /// round of their own, and appear only in <see cref="Rationed"/>.
    /// </summary>
    public (int Buyer, int Item)? TurnedAway { get; init; }

    /// <summary>The sum of the chances of the lottery's entrants.</summary>
    public long Chances { get; init; }

    /// <summary>The groups that the lottery's unit was kept for; empty if it was open to all.</summary>
    public IReadOnlyList<string> GroupsAdmitted { get; init; } = [];

    /// <summary>The same in words; null if it was open to all.</summary>
    public string? KeptFor => GroupsAdmitted is [] ? null : string.Join(" or ", GroupsAdmitted);

    /// <summary>The rounds of an auction that kept its log, showing the given buyers.</summary>
    public static IEnumerable<Trace> Of(Outcome outcome, IReadOnlyList<int> buyers)
    {
        var log = outcome.Log ?? throw new InvalidOperationException("The auction kept no log.");
        var ledger = new Ledger(Catalogue.Of(outcome.Market));
        var columns = buyers.Index().ToDictionary(shown => shown.Item, shown => shown.Index);
        int[]?[] demands = new int[]?[buyers.Count];
        int[][] rationed = [.. buyers.Select(_ => Array.Empty<int>())];
        foreach (var (number, round) in log.Rounds.Index())
        {
            ledger.Round = number;
            var reports = outcome.TookLongSteps
                ? buyers
                    .Where(buyer => !ledger.HasLeft(buyer))
                    .Select(buyer => Infer(outcome, ledger, buyer, rationed[columns[buyer]]))
                : round.Reports ?? [];
            foreach (var report in reports)
            {
                if (columns.TryGetValue(report.Buyer, out int column))
                {
                    (demands[column], rationed[column]) = (report.Demand, report.Rationed);
                }
            }

            yield return new Trace(
                number,
                [.. ledger.Prices],
                round.OverDemanded,
                [.. demands],
                [.. rationed],
                round.Lottery)
            {
                TurnedAway = round.TurnedAway,
                Chances = round.Chances,
                GroupsAdmitted = round.Lottery is { } drawn ? ledger.GroupsAdmittedTo(drawn) : [],
            };
            foreach (var (item, price) in round.OverDemanded.Zip(round.RaisedTo))
            {
                ledger.Prices[item] = price;
            }

            if (round.Lottery is { } lottery)
            {
                ledger.Record(lottery);
                if (columns.TryGetValue(lottery.Winner, out int column))
                {
                    demands[column] = null;
                }
            }
        }
    }

    /// <summary>
    /// In long steps most buyers are not asked, so this gives the report that steps 3 to 5 would have drawn.
    /// </summary>
    private static (int Buyer, int[] Demand, int[] Rationed) Infer(
        Outcome outcome,
        Ledger ledger,
        int buyer,
        int[] rationed)
    {
        var values = outcome.Profile.ActedValuesOf(buyer);
        int[] withheld =
        [
            .. values.Entries.Select(entry => entry.Item).Where(item => outcome.Market.Items[item].Units == 0),
        ];
        while (true)
        {
            var question = new Question(buyer, 0, [.. rationed.Concat(withheld).Order()], []);
            var demand = new DemandRequest(0, PriceList.Over(ledger.Prices), question).DemandOf(values);
            int[] sold = [.. demand.Where(item => item != Item.Nothing && IsClosed(item))];
            if (sold.Length == 0)
            {
                return (buyer, [.. demand], rationed);
            }

            rationed = [.. rationed.Concat(sold).Order()];
        }

        bool IsClosed(int item) => outcome.Queue is { } queue
            ? outcome.RationedOf(buyer).Contains(item) && queue.RationedBy(ledger.Round, buyer, item)
            : ledger.UnitsLeft[item] == 0;
    }
}
