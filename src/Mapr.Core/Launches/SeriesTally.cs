using Mapr.Core.Markets;
using Mapr.Core.Measures;

namespace Mapr.Core.Launches;

/// <summary>
/// Measures a series as it goes. Over the whole series, totals are means per launch, and what happens to buyers is
/// counted once for each person.
/// </summary>
/// <param name="offer">The first launch's market.</param>
/// <param name="rules">The series' length, and when buyers give up.</param>
/// <param name="breakdown">The traits to measure by.</param>
internal sealed class SeriesTally(Market offer, LaunchRules rules, Breakdown breakdown)
{
    private const string StrategyTrait = "strategy";

    private readonly List<Dictionary<string, double>> launches = [];
    private readonly Dictionary<(string Trait, string Value), Cohort> cohorts = [];
    private readonly Cohort everyone = new();
    private readonly WaitTally waits = new(rules);

    // Each trait to measure by, with its place among an applicant's traits.
    private readonly (string Name, int Place)[] traits =
    [
        .. breakdown.Traits
            .Select(name => (name, Place: offer.Traits.ToList().FindIndex(trait => trait.IsCalled(name))))
            .Where(trait => trait.Place >= 0),
    ];

    public WaitCurves Waits => waits.ToCurves();

    /// <summary>How many people each share served is a share of.</summary>
    public Dictionary<string, long> Headcounts => cohorts.Where(cohort => cohort.Key.Trait != StrategyTrait)
        .Select(cohort => (Name: NameOf(Measure.ServedOfTrait, cohort.Key), cohort.Value.People))
        .IntersectBy(Names, cohort => cohort.Name)
        .Append((Measure.ShareServed, everyone.People))
        .ToDictionary();

    private IEnumerable<string> Names => launches.SelectMany(launch => launch.Keys).Distinct();

    /// <param name="measures">Those of the launch's auction, which it adds to.</param>
    /// <param name="prices">Each item's price, in ticks.</param>
    /// <param name="plays">How many played each strategy.</param>
    /// <param name="arrived">How many were new.</param>
    /// <param name="served">The winners, each with her profit in ticks.</param>
    /// <param name="gaveUp">The losers who left.</param>
    public void Add(
        Dictionary<string, double> measures,
        IReadOnlyList<long> prices,
        IReadOnlyDictionary<string, (int Buyers, double Profit)> plays,
        int arrived,
        IReadOnlyList<(Applicant Applicant, long Profit)> served,
        IReadOnlyList<Applicant> gaveUp)
    {
        launches.Add(measures);
        int buyers = plays.Values.Sum(play => play.Buyers);
        (measures[Measure.Buyers], measures[Measure.Arrived]) = (buyers, arrived);
        (measures[Measure.Served], measures[Measure.GaveUp]) = (served.Count, gaveUp.Count);
        foreach (var (name, play) in plays)
        {
            measures[Measure.ShareOfStrategy + name] = (double)play.Buyers / buyers;
        }

        // Unlike the mean price paid, this does not move when the mix of items sold does.
        if (offer.Items.Sum(item => (double)item.Units) is > 0 and var units)
        {
            measures[Measure.PriceIndex] =
                offer.Items.Zip(prices, (item, price) => (double)item.Units * price).Sum()
                    * (double)offer.Tick.Size / units;
        }

        if (served.Count > 0)
        {
            measures[Measure.MeanWait] = served.Average(winner => winner.Applicant.Failures + 1);
            measures[Measure.MeanPrice] = measures[Measure.Revenue] / served.Count;
        }

        var waitsBySet = from winner in served
                         from set in SetsOf(winner.Applicant)
                         group winner.Applicant.Failures + 1 by set;
        foreach (var set in waitsBySet.Where(set => measures.ContainsKey(NameOf(Measure.ServedOfTrait, set.Key))))
        {
            measures[NameOf(Measure.WaitOfTrait, set.Key)] = set.Average();
        }

        foreach (var (winner, profit) in served)
        {
            Count(winner, winner.Failures + 1, profit);
        }

        foreach (var loser in gaveUp)
        {
            Count(loser, loser.Failures, profit: null);
            everyone.GaveUp++;
        }
    }

    public void AddStillWaiting(IEnumerable<Applicant> waiting)
    {
        foreach (var applicant in waiting)
        {
            Count(applicant, applicant.Failures, profit: null);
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
        waits.AddMeasuresTo(measures);
        return measures;
    }

    private static string NameOf(string family, (string Trait, string Value) set) =>
        Measure.Of(family, set.Trait, set.Value);

    private void AddPerPerson(Dictionary<string, double> measures)
    {
        void Put(string measure, double total, long people)
        {
            if (people > 0)
            {
                measures[measure] = total / people;
            }
        }

        Put(Measure.ShareServed, everyone.Served, everyone.People);
        Put(Measure.ShareGaveUp, everyone.GaveUp, everyone.People);
        Put(Measure.ShareWaiting, everyone.People - everyone.Served - everyone.GaveUp, everyone.People);
        Put(Measure.MeanWait, everyone.WaitOfServed, everyone.Served);
        foreach (var (set, cohort) in cohorts)
        {
            // A group that was too small to be measured in any launch is left out here too.
            bool isStrategy = set.Trait == StrategyTrait;
            if (isStrategy || measures.ContainsKey(NameOf(Measure.ServedOfTrait, set)))
            {
                Put(NameOf(Measure.ProfitOfTrait, set), cohort.Profit * (double)offer.Tick.Size, cohort.People);
                Put(NameOf(Measure.ServedOfTrait, set), cohort.Served, cohort.People);
                Put(NameOf(Measure.WaitOfTrait, set), cohort.WaitOfServed, isStrategy ? 0 : cohort.Served);
            }
        }
    }

    private IEnumerable<(string Trait, string Value)> SetsOf(Applicant applicant) =>
        from set in traits.Select(trait => (trait.Name, Value: applicant.Traits[trait.Place]))
            .Prepend((Name: BuyerTrait.Group, Value: applicant.Group))
        where set.Value is not null
        select (set.Name, set.Value);

    /// <summary>The profit is null for a buyer who was not served.</summary>
    private void Count(Applicant applicant, int wait, long? profit)
    {
        waits.Add(wait, launches.Count, profit is not null);
        everyone.Add(wait, profit);
        string strategy = applicant.StrategyName ?? applicant.Strategy.Name;
        foreach (var set in SetsOf(applicant).Append((StrategyTrait, strategy)))
        {
            (cohorts.GetValueOrDefault(set) ?? (cohorts[set] = new())).Add(wait, profit);
        }
    }

    private sealed class Cohort
    {
        public long People { get; private set; }

        public long Served { get; private set; }

        public long GaveUp { get; set; }

        public long WaitOfServed { get; private set; }

        public double Profit { get; private set; }

        public void Add(int wait, long? profit)
        {
            People++;
            if (profit is { } gained)
            {
                (Served, WaitOfServed, Profit) = (Served + 1, WaitOfServed + wait, Profit + gained);
            }
        }
    }
}
