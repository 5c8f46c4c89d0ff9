namespace Mapr.Core.Auction;

/// <summary>Lets another thread see roughly how far an auction has come, at no cost to the auction.</summary>
internal sealed class AuctionProgress
{
    private volatile Seller? seller;

    public bool HasStarted => seller is not null;

    public int Rounds => seller?.Ledger.Round ?? 0;

    public int Lotteries => seller?.Ledger.Lotteries.Count ?? 0;

    public long Questions => seller?.QuestionsAsked ?? 0;

    public void Follow(Seller running) => seller = running;
}
