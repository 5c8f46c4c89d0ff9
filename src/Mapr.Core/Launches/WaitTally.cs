using Mapr.Core.Measures;

namespace Mapr.Core.Launches;

/// <summary>Counts the waits of a series. A wait is the number of launches that a buyer entered.</summary>
/// <param name="rules">The series' length, and when buyers give up.</param>
internal sealed class WaitTally(LaunchRules rules)
{
    private const double LongWaitQuantile = 0.95;

    private static readonly int[] MeasuredWaits = [1, 2, 3, 5, 10, 20, 50, 100];

    private readonly SortedDictionary<int, long> peopleByWait = [];

    // Place n is about being served within n + 1 launches. Beyond half the series, too few can be followed that long.
    private readonly (long Followed, long Served)[] within =
        new (long, long)[Math.Min(LongestCounted(rules), (rules.Count + 1) / 2)];

    /// <summary>Counts a buyer who has left, or who is still waiting at the end.</summary>
    /// <param name="wait">The launches that she entered.</param>
    /// <param name="lastLaunch">The last of them, counted from 1.</param>
    /// <param name="isServed">Whether she got a unit in it.</param>
    public void Add(int wait, int lastLaunch, bool isServed)
    {
        peopleByWait[wait] = peopleByWait.GetValueOrDefault(wait) + 1;
        int launchesOpenToHer = wait + (rules.Count - lastLaunch);
        for (int place = 0; place < Math.Min(within.Length, launchesOpenToHer); place++)
        {
            within[place].Followed++;
            within[place].Served += isServed && wait <= place + 1 ? 1 : 0;
        }
    }

    public WaitCurves ToCurves()
    {
        double people = peopleByWait.Values.Sum();
        double[] shares = new double[people > 0 ? LongestCounted(rules) : 0];
        foreach (var (wait, count) in peopleByWait)
        {
            shares[Math.Min(wait, shares.Length) - 1] += count / people;
        }

        return new(shares, [.. within.TakeWhile(point => point.Followed > 0)
            .Select(point => (double)point.Served / point.Followed)]);
    }

    public void AddMeasuresTo(Dictionary<string, double> measures)
    {
        if (peopleByWait.Values.Sum() is not (> 0 and var people))
        {
            return;
        }

        long seen = 0;
        measures[Measure.MeanWaitOfAll] = peopleByWait.Sum(wait => (double)wait.Key * wait.Value) / people;
        measures[Measure.LongWait] = peopleByWait.First(wait => (seen += wait.Value) >= LongWaitQuantile * people).Key;
        measures[Measure.LongestWait] = peopleByWait.Keys.Last();
        double[] served = ToCurves().ServedWithin;
        foreach (int wait in MeasuredWaits.Where(wait => wait <= served.Length))
        {
            measures[FormattableString.Invariant($"{Measure.ServedWithin}{wait}")] = served[wait - 1];
        }
    }

    private static int LongestCounted(LaunchRules rules) =>
        Math.Min(WaitCurves.MostPoints, Math.Min(rules.Count, rules.GiveUpAfter ?? rules.Count));
}
