using Mapr.Core.Auction;

namespace Mapr.Core.Mechanisms.MaprAuction;

/// <summary>Gives each item a new index, and restates in those indexes whatever mentions items.</summary>
/// <param name="newIndexes">Each item's new index; a permutation.</param>
internal sealed class Renumbering(int[] newIndexes)
{
    public Renumbering Inverse => field ??= new(Arrange([.. Enumerable.Range(0, newIndexes.Length)]));

    /// <summary>Taking nothing stays as it is, and so does an index that no item has.</summary>
    public int this[int item] => (uint)item < (uint)newIndexes.Length ? newIndexes[item] : item;

    /// <summary>Moves each item's entry to its new index.</summary>
    public T[] Arrange<T>(IReadOnlyList<T> byItem)
    {
        var arranged = new T[newIndexes.Length];
        for (int item = 0; item < arranged.Length; item++)
        {
            arranged[newIndexes[item]] = byItem[item];
        }

        return arranged;
    }

    /// <summary>The same set of items, ascending.</summary>
    public int[] Of(IReadOnlyList<int> items) => items.Count == 0 ? [] : [.. items.Select(item => this[item]).Order()];

    public Lottery Of(Lottery lottery) => lottery with { Item = this[lottery.Item] };

    public Ledger Of(Ledger ledger)
    {
        var renumbered = new Ledger(Of(ledger.Catalogue));
        ledger.Lotteries.ForEach(lottery => renumbered.Record(Of(lottery)));
        Arrange(ledger.Prices).CopyTo(renumbered.Prices, 0);
        renumbered.Round = ledger.Round;
        renumbered.Rationing = ledger.Rationing?.ToDictionary(entry => entry.Key, entry => Of(entry.Value));
        return renumbered;
    }

    /// <summary>Restates the inconsistencies, and the log in place. The ledger is left as it is.</summary>
    public Settlement Of(Settlement settlement)
    {
        foreach (var round in settlement.Log?.Rounds ?? [])
        {
            var rises = round.OverDemanded.Zip(round.RaisedTo).OrderBy(rise => this[rise.First]);
            round.RaisedTo = [.. rises.Select(rise => rise.Second)];
            round.OverDemanded = Of(round.OverDemanded);
            round.Lottery = round.Lottery is { } lottery ? Of(lottery) : null;
            round.Reports = round.Reports?.ConvertAll(report => (report.Buyer, Of(report.Demand), Of(report.Rationed)));
        }

        return settlement with { Inconsistencies = [.. settlement.Inconsistencies.Select(Of)] };
    }

    private Inconsistency Of(Inconsistency found) =>
        found with { Reports = [.. found.Reports.Select(report => report with { Demand = Of(report.Demand) })] };

    private Catalogue Of(Catalogue catalogue) => new(
        Arrange(catalogue.Items),
        catalogue.Buyers,
        catalogue.Groups,
        catalogue.Rules with
        {
            ItemPriorities = catalogue.Rules.ItemPriorities?.ToDictionary(
                entry => (entry.Key.Buyer, this[entry.Key.Item]), entry => entry.Value),
            Reserves = [.. catalogue.Rules.Reserves.Select(reserve => reserve with { Item = this[reserve.Item] })],
        });
}
