using Mapr.Core.Markets;
using Mapr.Core.Measures;

namespace Mapr.Core.Launches;

/// <summary>
/// Measures a series as it goes. A wait is the number of launches that a buyer entered. Over the whole series, totals
/// are means per launch, and what befalls buyers is counted once for each person.
/// </summary>
internal sealed class SeriesTally(Tick tick)
{
    private const double LongWaitQuantile = 0.95;

    private readonly List<Dictionary<string, double>> launches = [];
    private readonly Dictionary<(string? Group, string Strategy), Cohort> cohorts = [];
    private readonly SortedDictionary<int, long> peopleByWait = [];

    private IEnumerable<string> Names => launches.SelectMany(launch => launch.Keys).Distinct();

    /// <param name="measures">Those of the launch's auction, which it adds to.</param>
    /// <param name="plays">How many played each strategy.</param>
    /// <param name="arrived">How many were new.</param>
    /// <param name="served">The winners, each with her profit in ticks.</param>
    /// <param name="gaveUp">The losers who left.</param>
    public void Add(
        Dictionary<string, double> measures,
        IReadOnlyDictionary<string, (int Buyers, double Profit)> plays,
        int arrived,
        IReadOnlyList<(Applicant Applicant, long Profit)> served,
        IReadOnlyList<Applicant> gaveUp)
    {
        int buyers = plays.Values.Sum(play => play.Buyers);
        (measures[Measure.Buyers], measures[Measure.Arrived]) = (buyers, arrived);
        (measures[Measure.Served], measures[Measure.GaveUp]) = (served.Count, gaveUp.Count);
        foreach (var (name, play) in plays)
        {
            measures[Measure.ShareOfStrategy + name] = (double)play.Buyers / buyers;
        }

        if (served.Count > 0)
        {
            measures[Measure.MeanWait] = served.Average(winner => winner.Applicant.Failures + 1);
            measures[Measure.MeanPrice] = measures[Measure.Revenue] / served.Count;
        }

        foreach (var group in served.Select(winner => winner.Applicant).GroupBy(winner => winner.Group)
            .Where(group => measures.ContainsKey(Measure.ServedOfGroup + group.Key)))
        {
            measures[Measure.WaitOfGroup + group.Key] = group.Average(winner => winner.Failures + 1);
        }

        foreach (var (winner, profit) in served)
        {
            var cohort = Count(winner, winner.Failures + 1);
            (cohort.Served, cohort.Profit, cohort.WaitOfServed) =
                (cohort.Served + 1, cohort.Profit + profit, cohort.WaitOfServed + winner.Failures + 1);
        }

        foreach (var loser in gaveUp)
        {
            Count(loser, loser.Failures).GaveUp++;
        }

        launches.Add(measures);
    }

    public void AddStillWaiting(IEnumerable<Applicant> waiting)
    {
        foreach (var applicant in waiting)
        {
            Count(applicant, applicant.Failures);
        }
    }

    /// <summary>Each measure in each launch. A strategy that nobody played has a share of 0, but no profit.</summary>
    public Dictionary<string, double?[]> ByLaunch() => Names.ToDictionary(name => name, name => launches
        .Select(launch => launch.TryGetValue(name, out double figure) ? figure
            : Measure.IsAbout(name, Measure.ShareOfStrategy) ? 0
            : (double?)null)
        .ToArray());

    /// <summary>The measures of the whole series.</summary>
    public Dictionary<string, double> Overall()
    {
        static bool IsMeanOverLaunches(string name) =>
            name is not (Measure.Buyers or Measure.Arrived or Measure.Served or Measure.GaveUp)
            && !Measure.IsWait(name)
            && !Measure.IsAbout(name, Measure.ProfitOfStrategy, Measure.ServedOfStrategy);
        var measures = ByLaunch().Where(column => IsMeanOverLaunches(column.Key)).ToDictionary(
            column => column.Key,
            column => Measure.IsAbout(column.Key, Measure.ShareOfStrategy)
                ? column.Value.TakeLast(Math.Max(1, launches.Count / 4)).Average()!.Value
                : column.Value.Average()!.Value);
        AddPerPerson(measures);
        if (peopleByWait.Values.Sum() is > 0 and var people)
        {
            long seen = 0;
            measures[Measure.MeanWaitOfAll] = peopleByWait.Sum(wait => (double)wait.Key * wait.Value) / people;
            measures[Measure.LongWait] =
                peopleByWait.First(wait => (seen += wait.Value) >= LongWaitQuantile * people).Key;
            measures[Measure.LongestWait] = peopleByWait.Keys.Last();
        }

        return measures;
    }

    private void AddPerPerson(Dictionary<string, double> measures)
    {
        void Put(string measure, IEnumerable<Cohort> some, Func<Cohort, double> part, bool ofServed = false)
        {
            if (some.Sum(cohort => ofServed ? cohort.Served : cohort.People) is > 0 and var people)
            {
                measures[measure] = some.Sum(part) / people;
            }
        }

        Put(Measure.ShareServed, cohorts.Values, cohort => cohort.Served);
        Put(Measure.ShareGaveUp, cohorts.Values, cohort => cohort.GaveUp);
        Put(Measure.ShareWaiting, cohorts.Values, cohort => cohort.People - cohort.Served - cohort.GaveUp);
        Put(Measure.MeanWait, cohorts.Values, cohort => cohort.WaitOfServed, ofServed: true);
        foreach (var strategy in cohorts.GroupBy(cohort => cohort.Key.Strategy, cohort => cohort.Value))
        {
            Put(Measure.ProfitOfStrategy + strategy.Key, strategy, cohort => cohort.Profit * (double)tick.Size);
            Put(Measure.ServedOfStrategy + strategy.Key, strategy, cohort => cohort.Served);
        }

        var groups = cohorts.GroupBy(cohort => cohort.Key.Group, cohort => cohort.Value);
        foreach (var group in groups.Where(group => measures.ContainsKey(Measure.ServedOfGroup + group.Key)))
        {
            Put(Measure.ProfitOfGroup + group.Key, group, cohort => cohort.Profit * (double)tick.Size);
            Put(Measure.ServedOfGroup + group.Key, group, cohort => cohort.Served);
            Put(Measure.WaitOfGroup + group.Key, group, cohort => cohort.WaitOfServed, ofServed: true);
        }
    }

    private Cohort Count(Applicant applicant, int wait)
    {
        var key = (applicant.Group, applicant.StrategyName ?? applicant.Strategy.Name);
        var cohort = cohorts.GetValueOrDefault(key) ?? (cohorts[key] = new());
        peopleByWait[wait] = peopleByWait.GetValueOrDefault(wait) + 1;
        cohort.People++;
        return cohort;
    }

    private sealed class Cohort
    {
        public long People { get; set; }

        public long Served { get; set; }

        public long GaveUp { get; set; }

        public long WaitOfServed { get; set; }

        public double Profit { get; set; }
    }
}
