using Mapr.Core.Games;

namespace Mapr.Core.Tests.Games;

public class NashSolverTests
{
    [Fact]
    public void In_a_prisoners_dilemma_all_defect() =>
        AssertEquilibria([[3, 0], [5, 1]], ([0, 1], Stability.Stable));

    [Fact]
    public void Hawks_and_doves_mix() =>
        AssertEquilibria([[-2, 2], [0, 1]], ([1 / 3.0, 2 / 3.0], Stability.Stable));

    [Fact]
    public void A_coordination_game_has_an_unstable_mix_between_its_corners() => AssertEquilibria(
        [[2, 0], [0, 1]],
        ([1, 0], Stability.Stable), ([1 / 3.0, 2 / 3.0], Stability.Unstable), ([0, 1], Stability.Stable));

    [Theory]
    [InlineData(1, Stability.Neutral)]
    [InlineData(2, Stability.Stable)]
    [InlineData(0.5, Stability.Unstable)]
    public void Rock_paper_scissors_spirals_in_only_if_a_win_outweighs_a_loss(double win, Stability stability) =>
        AssertEquilibria([[0, -1, win], [win, 0, -1], [-1, win, 0]], ([1 / 3.0, 1 / 3.0, 1 / 3.0], stability));

    [Fact]
    public void Shapleys_game_has_three() => AssertEquilibria(
        [[0, 3, 0], [2, 2, 0], [3, 0, 1]],
        ([1 / 3.0, 2 / 3.0, 0], Stability.Stable),
        ([1 / 6.0, 1 / 3.0, 1 / 2.0], Stability.Unstable),
        ([0, 0, 1], Stability.Stable));

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    public void A_game_of_all_ties_is_one_stretch_of_equilibria(double payoff)
    {
        var only = Assert.Single(FoundEquilibrium.AllIn(new(3, _ => [payoff, payoff, payoff], []), []));

        Assert.Equal(Stability.Neutral, only.Stability);
        Assert.All(only.Ranges, range => Assert.Equal((0, 1), range));
    }

    [Fact]
    public void Every_crossing_of_a_curved_gain_is_found()
    {
        var game = new GameModel(2, x => [0, -(x[1] - 0.2) * (x[1] - 0.5) * (x[1] - 0.55)], []);

        Assert.Equal(
            [(0.2, Stability.Stable), (0.5, Stability.Unstable), (0.55, Stability.Stable)],
            FoundEquilibrium.AllIn(game, []).Select(found => (Math.Round(found.Shares[1], 6), found.Stability)));
    }

    [Fact]
    public void Crossings_that_are_within_the_noise_are_reported_as_one()
    {
        static Payoffs Shifted(double by) => x => [0, by - ((x[1] - 0.45) * (x[1] - 0.5) * (x[1] - 0.55))];
        var only = Assert.Single(FoundEquilibrium.AllIn(new(2, Shifted(0), [Shifted(-1e-4), Shifted(1e-4)]), []));

        Assert.InRange(only.Ranges[1].Least, 0.35, 0.45);
        Assert.InRange(only.Ranges[1].Most, 0.55, 0.65);
    }

    private static void AssertEquilibria(double[][] rows, params (double[] Shares, Stability Stability)[] expected)
    {
        double[] Against(double[] shares) =>
            [.. rows.Select(row => row.Zip(shares, (pay, share) => pay * share).Sum())];
        var found = FoundEquilibrium.AllIn(new(rows.Length, Against, []), []);

        Assert.Equal(expected.Select(one => one.Stability), found.Select(one => one.Stability));
        Assert.All(
            expected.Zip(found).SelectMany(pair => pair.First.Shares.Zip(pair.Second.Shares)),
            share => Assert.Equal(share.First, share.Second, tolerance: 1e-7));
    }
}
