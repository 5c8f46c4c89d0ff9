using Mapr.Core.Auction;
using Mapr.Core.Chance;
using Mapr.Core.Strategies;
using Mapr.Experiments.Strategies;

namespace Mapr.Experiments.Runs;

/// <summary>
/// What a buyer gains by her strategy over being sincere, while everyone else carries on. One follower, drawn by the
/// seed, turns sincere for one more auction.
/// </summary>
/// <param name="Measure">Its name.</param>
/// <param name="Gain">An unbiased estimate, in the market's units.</param>
/// <param name="InvolvedChance">False when the one more auction would be the same under every seed.</param>
internal sealed record Incentive(string Measure, double Gain, bool InvolvedChance)
{
    /// <summary>One for each strategy that anyone follows in the auction.</summary>
    /// <param name="auction">The outcome with the strategies.</param>
    /// <param name="pairing">
    /// That with everyone sincere, and who follows which entry. Null in a series, whose queue is no random sample.
    /// </param>
    /// <param name="run">Runs another profile under the same seed.</param>
    public static IEnumerable<Incentive> AllIn(
        Outcome auction, (Outcome Twin, Assignment Assignment)? pairing, Func<StrategyProfile, Outcome> run)
    {
        var (profile, settings) = (auction.Profile, auction.Settings);
        var liars = Enumerable.Range(0, profile.Market.Buyers.Count)
            .Where(buyer => profile[buyer] != Strategy.Sincere && profile.NameOf(buyer) != Strategy.Sincere.Name);
        var twin = pairing?.Twin ?? auction;
        foreach (var (name, followers) in liars.GroupBy(profile.NameOf, (name, buyers) => (name, buyers.ToArray())))
        {
            var random = new SeededRandom(Draws.Derive(settings.Seed, $"switch/{name}"));
            int switcher = followers[random.Below(followers.Length)];
            var switched = profile.With([(switcher, Strategy.Sincere)]);
            var without = switched.AllSincere && pairing is not null ? twin : run(switched);

            // Those drawn as she was stand in for her, which cuts the noise, as does taking off each one's twin profit.
            // Where no lie can pay she stands alone, so that noise cannot show a gain.
            var (lying, sincere) = pairing?.Assignment.PeersOf(switcher) is (_, not []) peers
                && !settings.Mechanism.IsStrategyProof ? peers : ([switcher], []);
            double MeanGain(int[] buyers, Outcome outcome) =>
                buyers.Average(buyer => (double)(outcome.ProfitOf(buyer) - twin.ProfitOf(buyer)));
            double ticks = MeanGain([.. lying.Intersect(followers)], auction) - MeanGain(
                [switcher, .. sincere], without);
            yield return new Incentive(
                Core.Measures.Measure.IncentiveOfStrategy + name,
                ticks * (double)profile.Market.Tick.Size,
                followers.Length > 1 || without.InvolvedChance);
        }
    }
}
