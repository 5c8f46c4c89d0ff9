using Mapr.Experiments.Hocon;
using Mapr.Experiments.Scenarios;

namespace Mapr.Experiments.Sweeps;

/// <summary>The swept keys that are guesses about the world. The other swept keys are choices of policy.</summary>
internal sealed class Assumptions
{
    private const string Block = "assume";

    /// <param name="root">The scenario, whose key `assumptions` lists them.</param>
    /// <param name="sweep">Its sweep.</param>
    public Assumptions(Setting root, Sweep sweep)
    {
        string SweptKey(Setting named) =>
            sweep.WrittenKeys.FirstOrDefault(key => key == named.Required.Text)
            ?? sweep.WrittenKeys.FirstOrDefault(key => ShortKeys.PathOf(key, root) == named.Text)
            ?? (named.Text == AssumeSettings.PremiumKey ? named.Text : null)
            ?? (KeyPath.IsWithin(named.Text!, Block)
                && root[Block].Leaves.Any(key => $"{Block}.{key.Key}" == named.Text)
                ? named.Text!
                : throw named.Mistake($"names '{named.Text}', which is not swept. "
                    + (sweep.WrittenKeys is [] ? "There is no `sweep`"
                        : Setting.Suggest(named.Text!, sweep.WrittenKeys))));

        string[] listed = [.. root["assumptions"].Elements.Select(SweptKey)];
        Keys = [.. sweep.Keys.Where(key => listed.Contains(key) || KeyPath.IsWithin(key, Block))];
    }

    /// <summary>In the order of the sweep.</summary>
    public IReadOnlyList<string> Keys { get; }

    public bool Contain(Level level) => Keys.Contains(level.Key);
}
