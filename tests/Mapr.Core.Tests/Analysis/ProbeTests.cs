using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Measures;
using Mapr.Core.Mechanisms;

namespace Mapr.Core.Tests.Analysis;

public class ProbeTests
{
    [Fact]
    public void On_the_paper_s_market_it_proves_that_one_buyer_in_five_gains_a_third()
    {
        var (figures, isCertain) =
            new Probe(Buyers: null, Budget: null).Run(new(PaperExample.Market), new(), null, default);

        Assert.True(isCertain);
        Assert.Equal([1 / 3.0 / 5, 0.2, 1, 1], Probe.Measures.Select(measure => figures[measure]));
    }

    [Fact]
    public void The_seed_picks_each_buyer_about_equally_often()
    {
        var market = TwoFreeItems([(1, 1), (0, 1), (1, 2)]);
        var runs = Enumerable.Range(0, 600)
            .Select(seed => new Probe(1, null).Run(new(market), new() { Seed = (ulong)seed }, null, default)).ToList();

        Assert.Equal([0, 1 / 12.0], runs.Select(run => run.Figures[Measure.BestGain]).Distinct().Order());
        Assert.Equal(1 / 3.0, runs.Average(run => run.Figures[Measure.ShareCanGain]), 0.06);
        Assert.DoesNotContain(runs, run => run.IsCertain || run.Figures.ContainsKey(Measure.Manipulable));
    }

    /// <summary>The expected figures come from a separate program that tried every lie in every such market.</summary>
    [Theory]
    [InlineData(2, 0, 0, 0)]
    [InlineData(3, 624 / 3125.0, 0.074752, 0.0206507)]
    public void Over_all_markets_of_two_free_items_it_counts_those_where_a_lie_pays(
        int buyers, double manipulable, double canGain, double meanGain)
    {
        // At fixed prices a rival acts only on how she ranks a, b and nothing, so few searches serve all the markets.
        static (int, int) Ranking((int A, int B) values) => (
            Math.Min(values.A, values.A > values.B && values.B > 0 ? 2 : 1),
            Math.Min(values.B, values.B > values.A && values.A > 0 ? 2 : 1));
        Dictionary<string, double> known = [];
        double GainOf((int, int)[] values, int buyer)
        {
            (int, int)[] alike = [.. values.Select((row, other) => other == buyer ? row : Ranking(row))];
            string key = $"{buyer} {string.Concat(alike)}";
            if (!known.TryGetValue(key, out double gain))
            {
                var found = new ManipulationSearch(new(TwoFreeItems(alike)), new(), SearchBudget.Of(4000), default)
                    .Find(buyer);
                Assert.True(found.IsProved);
                gain = known[key] = found.Gain;
            }

            return gain;
        }

        double[][] gains = [..
            from code in Enumerable.Range(0, (int)Math.Pow(25, buyers))
            let values = Enumerable.Range(0, buyers).Select(buyer => code / (int)Math.Pow(25, buyer) % 25)
                .Select(pair => (pair / 5, pair % 5)).ToArray()
            select Enumerable.Range(0, buyers).Select(buyer => GainOf(values, buyer)).ToArray()];

        Assert.Equal(manipulable, gains.Average(market => market.Any(gain => gain > 0) ? 1.0 : 0), 9);
        Assert.Equal(canGain, gains.SelectMany(market => market).Average(gain => gain > 0 ? 1.0 : 0), 6);
        Assert.Equal(meanGain, gains.SelectMany(market => market).Average(), 7);
    }

    [Fact]
    public void A_sampled_gain_is_on_average_no_more_than_the_best_lie_s_and_not_much_less()
    {
        double exact = 0, sampled = 0;
        int gainers = 0;
        new RandomMarkets(9, 3, 2, 30).ForAll(300, (wide, settings) =>
        {
            var market = wide.WithItems(item => item with { Cap = item.Floor });
            var trial = new LieTrial(new(market), settings, new([0]), new(), default);
            var best = new ManipulationSearch(new(market), settings, SearchBudget.Of(1_000_000), default).Find(0);
            var found = new SampledSearch(trial, 900).Run(new LieCandidates(market, settings, default).For(trial.Goal));

            Assert.True(best.IsProved);
            Assert.False(found.ClearlyGains && !best.ClearlyGains);
            (exact, sampled, gainers) = (exact + best.Gain, sampled + found.Gain, gainers + (best.Gain > 0 ? 1 : 0));
        });

        Assert.True(gainers >= 10, $"Only {gainers} buyers could gain.");
        Assert.InRange(sampled / exact, 0.85, 1.1);
    }

    [Theory]
    [InlineData("priority")]
    [InlineData("lottery")]
    public void Under_a_queue_it_tries_many_lies_and_none_gains(string name)
    {
        var settings = new AuctionSettings { Mechanism = Mechanism.All.Single(known => known.Name == name), Seed = 1 };
        var found = new ManipulationSearch(new(LyingMarkets.Waiting), settings, SearchBudget.Of(600), default).Find(0);

        Assert.Equal((0, false), (found.Gain, found.IsProved));
        Assert.True(found.Tried > 10, $"Only {found.Tried} strategies were tried.");
    }

    private static Market TwoFreeItems((int A, int B)[] values) => values.Index()
        .Aggregate(
            new MarketBuilder().AddItem("a", 0, 0).AddItem("b", 0, 0),
            (builder, buyer) => builder.AddBuyer($"{buyer.Index}", buyer.Item.A, buyer.Item.B))
        .Build();
}
