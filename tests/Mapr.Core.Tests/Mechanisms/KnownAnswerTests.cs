using System.Text.Json;
using Mapr.Core.Analysis;
using Mapr.Core.Markets;
using Mapr.Core.Mechanisms;

namespace Mapr.Core.Tests.Mechanisms;

public class KnownAnswerTests
{
    private static readonly Case[] Cases = [.. Load()];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_case_with_rules_gives_its_prices_and_draws_under_mapr(bool roundByRound)
    {
        Assert.Equal(100, Cases.Length);
        Assert.All(Cases, known =>
        {
            var outcome = known.ToMarket().Run(new() { Seed = known.Seed, RoundByRound = roundByRound });
            Assert.Equal(known.Answers["mapr"].Prices, outcome.Prices);
            Assert.Equal(known.Answers["mapr"].Lotteries, outcome.Lotteries.Select(drawn =>
                new Draw(drawn.Item, drawn.Entrants, drawn.Winner)));
            Assert.Empty(outcome.Check());
        });
    }

    [Fact]
    public void Every_case_with_rules_gives_its_prices_and_profits_in_its_queue() => Assert.All(Cases, known =>
        Assert.All([Mechanism.Priority, Mechanism.Lottery], mechanism =>
        {
            var outcome = known.ToMarket().RunInQueue(mechanism, known.Places);
            Assert.Equal(known.Answers[mechanism.Name].Prices, outcome.Prices);
            Assert.Equal(known.Answers[mechanism.Name].Profits, outcome.Market.BuyerIndexes().Select(outcome.ProfitOf));
            Assert.Equal(known.Places, outcome.Market.BuyerIndexes().Select(buyer => outcome.PlaceOf(buyer).Value));
            Assert.Empty(outcome.Check());
        }));

    [Fact]
    public void The_lottery_gives_the_chances_of_Bogomolnaia_and_Moulin()
    {
        var market = Queues.Ranking([1, 1, 1, 1], "abcd", "abcd", "badc", "badc").Build();
        var expected = Expectation.Exact(new(market), new() { Mechanism = Mechanism.Lottery });

        Assert.Equal(["5/12", "1/12", "5/12", "1/12"], expected.ChancesOf(0).Select(sale => $"{sale.Chance.Mean}"));
    }

    [Fact]
    public void Priority_gives_the_matching_of_Roth_and_Sotomayor_without_any_luck()
    {
        var builder = Queues.Ranking([3, 1, 1, 1, 1], "ea", "bea", "ca", "da", "ab", "ac", "acd");
        foreach (var (item, served) in "abcde".Zip(["1234567", "52", "673", "74", "21"]))
        {
            foreach (var (rank, buyer) in served.Index())
            {
                builder.SetPriority($"{buyer}", $"{item}", rank);
            }
        }

        var outcome = builder.Build().Run(new() { Mechanism = Mechanism.Priority });

        Assert.Equal("ebcdaaa", string.Concat(outcome.Allocation.Select(item => outcome.Market.Items[item].Name)));
        Assert.False(outcome.InvolvedChance);
    }

    private static IEnumerable<Case> Load()
    {
        using var lines = new StreamReader(typeof(Case).Assembly.GetManifestResourceStream("rationing-cases.jsonl"));
        while (lines.ReadLine() is { } line)
        {
            yield return JsonSerializer.Deserialize<Case>(line, JsonSerializerOptions.Web);
        }
    }

    private sealed record Draw(int Item, int Entrants, int Winner);

    private sealed record Answer(long[] Prices, long[] Profits, Draw[] Lotteries);

    private sealed record ItemPriority(int Buyer, int Item, int Priority);

    private sealed record Kept(int Item, string Group, int Units);

    /// <summary>A small market with rules, and its answers from a separate implementation.</summary>
    private sealed record Case(
        decimal[] Floor,
        decimal?[] Cap,
        int[] Units,
        decimal?[][] Values,
        string[] Group,
        int[] Chances,
        int?[] Priority,
        ItemPriority[] Priorities,
        Kept[] Reserves,
        int[] Places,
        ulong Seed,
        Dictionary<string, Answer> Answers)
    {
        public Market ToMarket()
        {
            var builder = new MarketBuilder();
            foreach (var (item, floor) in Floor.Index())
            {
                builder.AddItem($"{item}", floor, Cap[item], Units[item]);
            }

            foreach (var (buyer, values) in Values.Index())
            {
                builder.AddBuyer($"{buyer}", values).SetGroup($"{buyer}", Group[buyer]);
                builder.SetChances($"{buyer}", Chances[buyer]);
                if (Priority[buyer] is { } priority)
                {
                    builder.SetPriority($"{buyer}", priority);
                }
            }

            Array.ForEach(Priorities, own => builder.SetPriority($"{own.Buyer}", $"{own.Item}", own.Priority));
            Array.ForEach(Reserves, kept => builder.AddReserve($"{kept.Item}", kept.Group, kept.Units));
            return builder.Build();
        }
    }
}
