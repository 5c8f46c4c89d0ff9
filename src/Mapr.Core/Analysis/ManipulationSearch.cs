using System.Numerics;
using Fractions;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Core.Analysis;

/// <summary>
/// The paper's manipulation problem: find the value functions that serve a goal best. It climbs from the truth one
/// changed value at a time, so that simple lies are found first, and then tries every strategy if the budget allows.
/// </summary>
internal sealed class ManipulationSearch
{
    private const long DefaultWork = 300_000_000;
    private const int StepsWhenExact = 40;
    private const int StepsWhenSampled = 4;
    private const int PlansAtOnce = 256;
    private const int LeastUsefulBudget = 100;
    private const int MostSearchRuns = 2000;
    private const int MostFreshRuns = 20_000;
    private const int LongestListAdvised = 1_000_000;

    private readonly AuctionSettings settings;
    private readonly Market market;
    private readonly Goal goal;
    private readonly long budget;
    private readonly Effort effort;
    private readonly CancellationToken cancellation;
    private readonly StrategySpace space;
    private readonly PayoffMeter meter;
    private readonly Valuation[] truth;
    private readonly bool treeBudgetWasReduced;
    private (Valuation[] Plan, Payoff Payoff) best;
    private Func<Valuation[], Payoff?> measure;
    private int tried;
    private bool ranOut;

    /// <param name="profile">The others' strategies; the manipulators' own are replaced.</param>
    /// <param name="settings">The order, and the seed of any sampling.</param>
    /// <param name="goal">Who manipulates, and for what.</param>
    /// <param name="budget">About how many auctions and tree states to spend.</param>
    /// <param name="cancellation">Stops the search.</param>
    /// <param name="effort">Counts what is spent.</param>
    public ManipulationSearch(
        StrategyProfile profile,
        AuctionSettings settings,
        Goal goal,
        long budget,
        CancellationToken cancellation,
        Effort? effort = null)
    {
        (market, this.goal, this.budget, this.cancellation) = (profile.Market, goal, budget, cancellation);
        this.effort = effort ??= new Effort();
        this.settings = settings;
        var sincere = profile.With(goal.Members.Select(buyer => (buyer, Strategy.Sincere)));
        space = new StrategySpace(sincere, goal, settings.Mechanism);
        meter = new PayoffMeter(sincere, settings, goal, effort, cancellation);
        truth = [.. goal.Members.Select(market.ValuesOf)];
        int mostStates = (int)Math.Clamp(budget / 50, 1, Expectation.DefaultStates(sincere, settings));
        treeBudgetWasReduced = mostStates < Expectation.DefaultStates(sincere, settings);
        measure = plan => meter.Exact(plan, mostStates);
    }

    /// <summary>
    /// Whether it is for a buyer who must bid. She takes whatever did best on a sample, clearly or not, and needs no
    /// advice on budgets.
    /// </summary>
    public bool MustBid { get; init; }

    /// <summary>Whether each of so many searches can have a default budget that is worth spending.</summary>
    public static bool CanAfford(StrategyProfile profile, AuctionSettings settings, int searches) =>
        searches <= 1 || ShareOfWork(profile, settings, searches) >= LeastUsefulBudget;

    /// <summary>
    /// The budget for each of a number of searches. Together they get at most four times that of one.
    /// </summary>
    public static long DefaultBudget(StrategyProfile profile, AuctionSettings settings, int searches) =>
        CanAfford(profile, settings, searches)
            ? ShareOfWork(profile, settings, searches)
            : throw new InvalidInputException(
                $"Searching for {searches:N0} buyers in a market of this size would take hours. "
                + "Name fewer buyers, or give each a `budget` of auctions to go ahead anyway.");

    public Manipulation Run()
    {
        effort.Plan(budget);
        if (measure(truth) is not { } honest)
        {
            return RunSampled();
        }

        long states = effort.Spent;
        best = (truth, honest);
        bool proved = IsUnbeatable();
        if (!proved)
        {
            Climb(StepsWhenExact, budget, states);
            proved = IsUnbeatable() || (TryEverything(states) && settings.Mechanism.ListedStrategiesSuffice);
            RestoreTrueValues();
        }

        var gain = Payoff.Of(best.Payoff.Profit.Mean - honest.Profit.Mean, best.Payoff.Price.Mean - honest.Price.Mean);
        return new Manipulation(goal, best.Plan, honest, best.Payoff, gain, tried + 1)
        {
            ProvedOptimal = proved,
            UsefulBudget = proved || MustBid ? null : Larger(CostOfList(states), ranOut),
        };
    }

    private static long ShareOfWork(StrategyProfile profile, AuctionSettings settings, int searches) =>
        DefaultWork / AuctionCost.Of(profile, settings) * 4 / Math.Max(4, searches);

    private Manipulation RunSampled()
    {
        long moves = Math.Max(1, Neighbours(StepsWhenSampled, truth).Take(1000).Count());
        int runs = (int)Math.Clamp(budget / 3 / moves, 20, MostSearchRuns);
        int freshRuns = (int)Math.Clamp(budget / 6, 20, MostFreshRuns);
        measure = plan => meter.Sampled(plan, runs, "search");
        best = (truth, measure(truth)!);
        Climb(StepsWhenSampled, budget * 2 / 3, runs);
        if (!MustBid)
        {
            RetestOnFreshSeeds(Math.Max(20, freshRuns / 4));
        }

        effort.Plan(2 * freshRuns);
        var (honest, found, gain) = meter.Remeasure(truth, best.Plan, freshRuns);
        var aim = goal.Raise is null ? gain.Profit : gain.Price;
        if (MustBid ? !found.Beats(honest) : aim.Interval!.Value.Low <= 0)
        {
            // A lie that changed nothing in the sample may still win a prize that the sample never showed.
            double range = goal.Raise is { } item ? space.WidthOf(item) : (double)MostProfit();
            double unseen = default(Moments).ToEstimate(runs, 0, range).Interval!.Value.High;
            Estimate none = new(Fraction.Zero, (0, 0)),
                open = new(Fraction.Zero, (0, Math.Max(unseen, aim.Interval!.Value.High)));
            (best.Plan, found, gain) = (truth, honest, goal.Raise is null ? new(open, none) : new(none, open));
        }

        return new Manipulation(goal, best.Plan, honest, found, gain, tried + 1)
        {
            Runs = freshRuns,
            UsefulBudget = Larger(0, ranOut || runs < MostSearchRuns || freshRuns < MostFreshRuns),
        };
    }

    /// <summary>
    /// A climb on a sample keeps changes that were only lucky there. So on another sample its winner meets the lie that
    /// an informed buyer would tell, and the better of them loses each change that adds nothing.
    /// </summary>
    private void RetestOnFreshSeeds(int runs)
    {
        Valuation[] climbed = best.Plan, informed = truth;
        if (goal is { Members: [var buyer], Raise: null } && settings.Mechanism.CallsLotteries)
        {
            var planner = new LotteryPlanner(
                new Buyer(market, buyer), Publications.Earlier(market, settings, cancellation));
            informed = planner.BestRoute() is [_, ..] route ? [HoldingOrder.ValuesFor(new(market, buyer), route)] : truth;
        }

        if (new[] { climbed, informed }.Where(plan => plan != truth).ToArray() is [var first, .. var others])
        {
            measure = plan => meter.Sampled(plan, runs, "vetting");
            best = (first, measure(first)!);
            Consider(others);
            RestoreTrueValues();
        }
    }

    /// <summary>What trying every strategy would take; 0 if that is out of reach.</summary>
    private double CostOfList(long states) =>
        space.CountUpTo(LongestListAdvised) is { } count
            && Math.Pow(count, truth.Length) * states is < int.MaxValue and var cost
            ? cost + 1
            : 0;

    private long? Larger(double forList, bool wasShort) =>
        forList > budget ? (long)forList
        : wasShort && budget < int.MaxValue ? Math.Clamp(4 * budget, 4 * LeastUsefulBudget, int.MaxValue)
        : null;

    /// <summary>No strategy beats getting one's favourite at its floor for certain.</summary>
    private bool IsUnbeatable() =>
        goal.Raise is null && best.Payoff.Profit.Mean.CompareTo(new Fraction(MostProfit())) == 0;

    private BigInteger MostProfit() => goal.Members.Aggregate(BigInteger.Zero, (sum, buyer) => sum + market.Items
        .Select((item, index) => item.Units > 0 ? (market.ValuesOf(buyer)[index] ?? 0) - item.Floor : 0)
        .Append(0)
        .Max());

    private void Climb(int steps, long until, long costOfEach)
    {
        for (Payoff? before = null; before != best.Payoff && effort.Spent < until;)
        {
            before = best.Payoff;
            int atOnce = (int)Math.Clamp(until / costOfEach / 8, 2, PlansAtOnce);
            foreach (var plans in Neighbours(steps, best.Plan).Chunk(atOnce).TakeWhile(_ => effort.Spent < until))
            {
                Consider(plans);
            }
        }

        ranOut |= effort.Spent >= until;
    }

    private IEnumerable<Valuation[]> Neighbours(int steps, Valuation[] plan) =>
        goal
            .Members.SelectMany(
                (buyer, member) => space.Moves(buyer, plan[member], steps).Select((move, rank) => (member, move, rank)))
            .OrderBy(entry => entry.rank)
            .Select(entry => Changed(plan, entry.member, entry.move.Item, entry.move.Value));

    /// <summary>True when every strategy has been evaluated exactly.</summary>
    private bool TryEverything(long states)
    {
        int affordable = (int)Math.Min(Math.Pow((double)budget / states, 1.0 / truth.Length), int.MaxValue - 1);
        if (space.CountUpTo(affordable) is null)
        {
            return false;
        }

        Valuation[] each = [.. space.All()];
        var plans = truth.Aggregate<Valuation, IEnumerable<Valuation[]>>(
            [[]], (partial, _) => partial.SelectMany(plan => each.Select(values => (Valuation[])[.. plan, values])));
        effort.Plan((long)Math.Pow(each.Length, truth.Length) * states);

        // Lies can grow the tree, so the estimate above may be low. It is allowed to be, up to a point.
        long until = effort.Spent + (4 * budget);
        bool triedAll = plans.Chunk(PlansAtOnce).All(chunk => Consider(chunk) && effort.Spent < until);
        ranOut = !triedAll && (ranOut || effort.Spent >= until);
        return triedAll;
    }

    /// <summary>
    /// Keeps the best plan, and of equals the one nearest the truth. False if some could not be measured.
    /// </summary>
    private bool Consider(Valuation[][] plans)
    {
        var payoffs = new Payoff?[plans.Length];
        ParallelLoop.Run(plans.Length, index => payoffs[index] = measure(plans[index]), cancellation);
        tried += plans.Length;
        foreach (var (plan, payoff) in plans.Zip(payoffs))
        {
            if (payoff is not null
                && !best.Payoff.Beats(payoff)
                && (
                    payoff.Beats(best.Payoff)
                    || (best.Plan != truth && Distance(plan).CompareTo(Distance(best.Plan)) < 0)))
            {
                best = (plan, payoff);
            }
        }

        ranOut |= treeBudgetWasReduced && payoffs.Contains(null);
        return !payoffs.Contains(null);
    }

    private void RestoreTrueValues()
    {
        for (Valuation[]? before = null; before != best.Plan;)
        {
            before = best.Plan;
            Consider([
                .. Lies(before).Select(lie => Changed(before, lie.Member, lie.Item, truth[lie.Member][lie.Item])),
            ]);
        }
    }

    private IEnumerable<(int Member, int Item)> Lies(Valuation[] plan) => plan.SelectMany((values, member) =>
        values.Entries.Concat(truth[member].Entries).Select(entry => entry.Item).Distinct()
            .Where(item => values[item] != truth[member][item]).Select(item => (member, item)));

    private (int Count, double Size) Distance(Valuation[] plan) =>
        (
            Lies(plan).Count(),
            Lies(plan)
                .Sum(lie => Math.Abs((double)(plan[lie.Member][lie.Item] ?? 0) - (truth[lie.Member][lie.Item] ?? 0))));

    private static Valuation[] Changed(Valuation[] plan, int member, int item, long? value) =>
        [.. plan.Select((values, index) => index == member ? values.With(item, value) : values)];
}
