using Mapr.Core.Questions;

namespace Mapr.Core.Auction;

/// <summary>What changed in each round, from which <see cref="Trace"/> rebuilds the paper's Table 2.</summary>
internal sealed class AuctionLog
{
    private readonly List<Entry> rounds = [new()];

    public IReadOnlyList<Entry> Rounds => rounds;

    /// <summary>What the actors said to each other. Null on the direct engine and in a large market.</summary>
    public IReadOnlyList<LoggedMessage>? Messages { get; set; }

    public void Heard(int buyer, int[] demand, int[] rationed) =>
        (rounds[^1].Reports ??= []).Add((buyer, demand, rationed));

    public void Found(int[] overDemanded) => rounds[^1].OverDemanded = overDemanded;

    public void Raised(int[] items, PriceList prices)
    {
        Found(items);
        rounds[^1].RaisedTo = Array.ConvertAll(items, item => prices[item]);
        rounds.Add(new());
    }

    public void Drew(Lottery lottery, long chances)
    {
        (rounds[^1].Lottery, rounds[^1].Chances) = (lottery, chances);
        rounds.Add(new());
    }

    public void TurnedAway(int[] overDemanded, int buyer, int item)
    {
        Found(overDemanded);
        rounds[^1].TurnedAway = (buyer, item);
        rounds.Add(new());
    }

    /// <summary>One round. It ends in a raise, a lottery or a buyer turned away, unless it is the last.</summary>
    public sealed class Entry
    {
        /// <summary>The reports of an auction that goes round by round, in the order they were considered.</summary>
        public List<(int Buyer, int[] Demand, int[] Rationed)>? Reports { get; set; }

        public int[] OverDemanded { get; set; } = [];

        /// <summary>The new price of each item of <see cref="OverDemanded"/>; empty when none was raised.</summary>
        public long[] RaisedTo { get; set; } = [];

        public Lottery? Lottery { get; set; }

        /// <summary>The sum of the chances of the lottery's entrants.</summary>
        public long Chances { get; set; }

        /// <summary>Under a queue, the buyer whom step 8 rationed, and on what.</summary>
        public (int Buyer, int Item)? TurnedAway { get; set; }
    }
}
