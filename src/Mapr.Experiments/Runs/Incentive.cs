using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Chance;
using Mapr.Core.Games;
using Mapr.Core.Measures;
using Mapr.Core.Strategies;
using Mapr.Experiments.Strategies;

namespace Mapr.Experiments.Runs;

/// <summary>
/// What a buyer gains by her strategy over being sincere, while everyone else carries on. One follower, drawn by the
/// seed, turns sincere for one more auction.
/// </summary>
/// <param name="auction">The outcome with the strategies.</param>
/// <param name="pairing">
/// That with everyone sincere, and who follows which entry. Null in a series, whose queue is no random sample.
/// </param>
/// <param name="run">Runs another profile under the same seed.</param>
internal sealed class Incentive(
    Outcome auction, (Outcome Twin, Assignment Assignment)? pairing, Func<StrategyProfile, Outcome> run)
{
    // Fewer followers than this may have been chosen for their effect on each other, so only one of them switches.
    private const int FewestToSample = 100;

    private readonly StrategyProfile profile = auction.Profile;

    // Where no lie can pay, a buyer is compared with herself alone, so that noise cannot show a gain.
    private bool IsStrategyProof => auction.Settings.Mechanism.IsStrategyProof;

    /// <summary>
    /// For each strategy that anyone follows: its measure, the gain in the market's units, and whether that could have
    /// been other than it is, given the auction.
    /// </summary>
    public IEnumerable<(string Measure, double Gain, bool InvolvedChance)> OfEachStrategy()
    {
        var liars = Enumerable.Range(0, profile.AllSincere ? 0 : profile.Market.Buyers.Count)
            .Where(buyer => profile[buyer] != Strategy.Sincere && profile.NameOf(buyer) != Strategy.Sincere.Name);
        foreach (var (name, followers) in liars.GroupBy(profile.NameOf, (name, buyers) => (name, buyers.ToArray())))
        {
            var random = new SeededRandom(Draws.Derive(auction.Settings.Seed, $"switch/{name}"));
            int switcher = followers[random.Below(followers.Length)];
            var peers = IsStrategyProof ? null : pairing?.Assignment.PeersOf(switcher);
            var (ticks, involvedChance) = peers is (var lying, [_, ..] free)
                ? (AmongPeers(switcher, [.. lying.Intersect(followers)], free), true)
                : AgainstThemselves(followers, random);
            yield return (Measure.IncentiveOfStrategy + name, ticks * (double)profile.Market.Tick.Size, involvedChance);
        }
    }

    private static double MeanGain(int[] buyers, Outcome outcome, Outcome before) =>
        PairedAuctions.GainOf(buyers, outcome, before) / buyers.Length;

    /// <summary>
    /// Buyers who were picked by the same draw of shares stand in for the switcher, which cuts the noise. So does
    /// subtracting what each of them gets when everyone is sincere.
    /// </summary>
    private double AmongPeers(int switcher, int[] lying, int[] free) =>
        MeanGain(lying, auction, pairing!.Value.Twin) - MeanGain(
            [switcher, .. free], Without([switcher]), pairing.Value.Twin);

    /// <summary>
    /// A follower whose strategy leaves her values as they are gains nothing, so the switcher is one who does lie.
    /// </summary>
    private (double Ticks, bool InvolvedChance) AgainstThemselves(int[] followers, SeededRandom random)
    {
        int[] lying = Array.FindAll(followers, buyer => profile[buyer] is ReportingStrategy
            || !profile.ActedValuesOf(buyer).Entries.SequenceEqual(profile.Market.ValuesOf(buyer).Entries));
        if (lying is [])
        {
            return (0, false);
        }

        int count = IsStrategyProof || followers.Length < FewestToSample ? 1
            : SampledGame.SwitchersAmong(profile.Market.Buyers.Count);
        int[] switchers = [.. random.Shuffled(lying.Length).Take(count).Select(place => lying[place])];
        var without = Without(switchers);
        return (MeanGain(switchers, auction, without) * lying.Length / followers.Length, lying.Length > 1
            || without.InvolvedChance);
    }

    private Outcome Without(int[] switchers)
    {
        var switched = profile.With(switchers.Select(buyer => (buyer, Strategy.Sincere)));
        return switched.AllSincere && pairing is var (twin, _) ? twin : run(switched);
    }
}
