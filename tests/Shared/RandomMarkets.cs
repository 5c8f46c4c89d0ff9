using Mapr.Core.Auction;
using Mapr.Core.Markets;

namespace Mapr.Tests;

/// <summary>Seeded random markets, full of ties, blanks, fixed prices and withdrawn items.</summary>
internal sealed record RandomMarkets(int Buyers = 8, int Items = 5, int Units = 3, int Value = 12, bool Caps = true)
{
    /// <summary>Checks a property on the markets of seeds 1, 2, 3 and so on, naming the seed that breaks it.</summary>
    public void ForAll(int count, Action<Market, AuctionSettings> property)
    {
        for (int seed = 1; seed <= count; seed++)
        {
            try
            {
                property(Make(seed), new AuctionSettings { Seed = (ulong)seed });
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"The property fails for seed {seed} of {this}.", failure);
            }
        }
    }

    public Market Make(int seed)
    {
        var random = new Random(seed);
        var builder = new MarketBuilder();
        int items = random.Next(1, Items + 1), top = random.Next(2, Value + 1), blanks = random.Next(4);
        for (int item = 0; item < items; item++)
        {
            int floor = random.Next(top / 3 + 1);
            decimal? cap = Caps && random.Next(5) > 0 ? floor + random.Next(top / 2 + 1) : null;
            builder.AddItem($"i{item}", floor, cap, random.Next(20) == 0 ? 0 : random.Next(1, Units + 1));
        }

        for (int buyer = random.Next(Buyers); buyer >= 0; buyer--)
        {
            builder.AddBuyer($"b{buyer}", [.. Enumerable.Range(0, items).Select(_ =>
                random.Next(6) < blanks ? null : (decimal?)random.Next(-1, top + 1))]);
        }

        return builder.Build();
    }
}
