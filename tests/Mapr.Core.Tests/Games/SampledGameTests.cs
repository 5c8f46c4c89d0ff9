using Mapr.Core.Auction;
using Mapr.Core.Games;
using Mapr.Core.Markets;
using Mapr.Core.Measures;
using Mapr.Core.Mechanisms;
using Mapr.Core.Strategies;

namespace Mapr.Core.Tests.Games;

public class SampledGameTests
{
    // Exactly, inflating gains -0.2 + 0.35 x when a share x of the others inflate. So the shares tip at 4/7.
    private static readonly Market Tipping = new MarketBuilder()
        .AddItem("a", 7, 9).AddItem("b", 1, 5).AddItem("c", 2, 2)
        .AddBuyer("1", 9, 2, 17).AddBuyer("2", 0, 15, 4).AddBuyer("3", 9, 0, 0).AddBuyer("4", 5, 12, 11)
        .AddBuyer("5", 7, 4, 0).Build();

    [Fact]
    public void Two_strict_equilibria_and_the_tipping_point_between_them_are_found_under_every_seed() =>
        Assert.All(Enumerable.Range(1, 12), seed =>
        {
            var found = EquilibriaOf(Sampled(Tipping, new() { Seed = (ulong)seed }, runs: 1000));

            Assert.Equal([Stability.Stable, Stability.Unstable, Stability.Stable], found.Select(one => one.Stability));
            Assert.Equal([(0, 0), (1, 1)], [found[0].Ranges[1], found[2].Ranges[1]]);
            Assert.Equal(4 / 7.0, found[1].Shares[1], 0.12);
        });

    [Fact]
    public void Over_many_markets_and_seeds_it_reports_what_the_exact_game_has()
    {
        var (games, strict, missed, invented, covered, intervals) = (0, 0, 0, 0, 0, 0);
        new RandomMarkets(5, 3, 1, 20).ForAll(120, (market, settings) =>
        {
            var exact = ExactGame.Of(MenuOf(market), settings, null, default);
            if (exact.Model.Gain(1, [0.5, 0.5]).Mean == 0)
            {
                return;
            }

            var sampled = Sampled(market, settings, runs: 640);
            var found = EquilibriaOf(sampled);
            games++;
            foreach (int strategy in (int[])[0, 1])
            {
                double[] corner = Simplex.Corner(2, strategy);
                double gain = exact.Model.Gain(1 - strategy, corner, over: strategy).Mean;
                var listed = found.Find(one => one.Shares[strategy] == 1);
                strict += gain < -1e-6 ? 1 : 0;
                missed += gain < -1e-6 && listed is null ? 1 : 0;
                invented += gain > 1e-6 && listed is { Stability: Stability.Stable } ? 1 : 0;
            }

            foreach (double share in (double[])[0.25, 0.5, 0.75])
            {
                var estimate = sampled.Model.Gain(1, [1 - share, share]);
                double error = Math.Abs(estimate.Mean - exact.Model.Gain(1, [1 - share, share]).Mean);
                (covered, intervals) = (covered + (error <= estimate.Margin + 1e-9 ? 1 : 0), intervals + 1);
            }
        });

        Assert.True(games >= 25 && strict >= 20, $"Only {games} games, with {strict} strict equilibria.");
        Assert.Equal((0, 0), (missed, invented));
        Assert.InRange((double)covered / intervals, 0.87, 1);
    }

    [Fact]
    public void Regret_and_measures_on_fresh_seeds_cover_the_exact_ones()
    {
        double[] shares = [0.2, 0.8];
        var exact = ExactGame.Of(MenuOf(Tipping), new(), null, default).At(shares);
        var sampled = Sampled(Tipping, new() { Seed = 1 }, runs: 4000).At(shares);

        Assert.Equal(0.2 * (-0.2 + (0.35 * 0.8)), exact.Regret, 6);
        Assert.InRange(exact.Regret, sampled.RegretInterval.Low, sampled.RegretInterval.High);

        // 1.7 margins of a 95% interval make one of 99.9%.
        Assert.All([Measure.Welfare, Measure.Revenue], measure => Assert.Equal(
            exact.Changes[measure].Mean, sampled.Changes[measure].Mean, 1.7 * sampled.Changes[measure].Margin.Value));
    }

    [Fact]
    public void Under_a_queue_sincerity_is_listed_because_a_switch_was_seen_to_lose()
    {
        var game = Sampled(Tipping, new() { Mechanism = Mechanism.Priority, Seed = 1 }, runs: 640);

        Assert.True(game.Corners[0].IsStrict);
        Assert.Equal([1, 0], EquilibriaOf(game)[0].Shares);
    }

    [Fact]
    public void A_corner_that_the_fit_allows_is_not_listed_when_a_switch_clearly_gains()
    {
        var fit = new GameModel(2, shares => [0, -1], []);
        var check = new CornerCheck(0, [new(100, 0, 0), new(100, 1, 0.1)]);
        var only = Assert.Single(FoundEquilibrium.AllIn(fit.CorrectedBy(check), [check]));

        Assert.True(check.Contradicts(fit));
        Assert.Equal(1 - Math.Pow(0.5, 0.25), only.Shares[1], 6);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(40)]
    public void The_fit_recovers_a_payoff_that_is_a_polynomial_in_the_rivals(int buyers)
    {
        // With k of n rivals playing it, the second strategy brings k(k - 1), whose mean is n(n - 1) x^2.
        var (fit, rivals) = (new PayoffFit(2, buyers, partCount: 2), buyers - 1);
        for (int run = 0; run < 2 * (buyers + 1); run++)
        {
            var (part, liars) = Math.DivRem(run, buyers + 1);
            fit.Add(part, [buyers - liars, liars], [3.0 * (buyers - liars), liars * (liars - 1.0) * (liars - 2)]);
        }

        Assert.All([0, 0.3, 1], share =>
        {
            var gain = fit.ToModel().Gain(1, [1 - share, share]);

            Assert.Equal((rivals * (rivals - 1) * share * share) - 3, gain.Mean, 6);
            Assert.Equal(0, gain.Margin.Value, 6);
        });
    }

    [Fact]
    public void The_fit_s_margin_is_Student_s_when_its_parts_are_plain_samples()
    {
        var fit = new PayoffFit(2, buyers: 1, partCount: 4);
        foreach (var (part, payoff) in ((double[])[1, 2, 3, 6]).Index())
        {
            fit.Add(part, [1, 0], [0, 0]);
            fit.Add(part, [0, 1], [0, payoff]);
        }

        var gain = fit.ToModel().Gain(1, [1, 0]);

        Assert.Equal(3, gain.Mean, 9);
        Assert.Equal(3.18245 * Math.Sqrt(14 / 3.0 / 4), gain.Margin.Value, 4);
    }

    private static Menu MenuOf(Market market) => new(market, [new InflateStrategy()]);

    private static SampledGame Sampled(Market market, AuctionSettings settings, int runs)
    {
        var menu = MenuOf(market);
        return new(_ => menu, settings, runs, null, default);
    }

    private static List<FoundEquilibrium> EquilibriaOf(SampledGame game) =>
        FoundEquilibrium.AllIn(game.Model, game.Corners);
}
