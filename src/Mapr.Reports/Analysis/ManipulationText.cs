using Mapr.Core.Analysis;
using Mapr.Core.Markets;
using Mapr.Core.Mechanisms;
using Mapr.Experiments.Auctions;
using Mapr.Files.Output;
using Mapr.Reports.Layout;

namespace Mapr.Reports.Analysis;

/// <summary>The result of `manipulate` for people. It says what was proved, and what was only not found.</summary>
/// <param name="page">Where to write.</param>
/// <param name="setup">The auction.</param>
/// <param name="ranked">The searches, the largest gain first.</param>
internal sealed class ManipulationText(TextPage page, AuctionSetup setup, Manipulation[] ranked)
{
    private readonly Market market = setup.Profile.Market;
    private readonly Preamble preamble = new(setup);

    private string? Raised => ranked.FirstOrDefault()?.Goal.Raise is { } item ? market.Items[item].Name : null;

    public static string Design(Mechanism mechanism) =>
        $"The {mechanism} mechanism is designed so that no buyer gains by lying alone.";

    public void WriteRanking()
    {
        WriteHeading("each buyer alone");
        int liars = ranked.Count(HasLie), open = ranked.Count(found => !HasLie(found) && !found.ProvedOptimal);
        page.Line($"{(open > 0 && liars > 0 ? "At least " : "")}{liars:N0} of {InWords.Count(ranked.Length, "buyer")} "
            + (liars == 0 && open > 0 ? "were found able to " : "can ") + (Raised is null ? "gain" : $"raise {Raised}")
            + " by lying alone." + (liars > 1 ? " Each figure supposes that the others do not lie too." : ""));
        if (Raised is null && !setup.Settings.Mechanism.IsStrategyProof && ranked.Any(found => found.Runs is not null))
        {
            page.Line("A sample cannot show a small gain, so more buyers may be able to."
                + (setup.Settings.Mechanism.CallsLotteries ? " `--estimate` works from the lotteries' odds." : ""));
        }

        page.Table(
            ranked,
            new("Buyer", found => market.Buyers[found.Goal.Members[0]]),
            Raised is null ? null : new("Price rise", found => Gain(found, found.Gain.Price), true),
            new("Sincere profit", found => Show(found.Sincere.Profit), true),
            new("Best profit", found => Show(found.Best.Profit), true),
            new("Gain", found => Gain(found, found.Gain.Profit), true),
            new("Acts as if", found => InWords.Some(LiesOf(found, 0).DefaultIfEmpty("the truth"))),
            new("Status", found => found.ProvedOptimal ? "proved optimal" : HasLie(found) ? "best found"
                : "no lie found"));
        if (ranked.Any(found => !found.ProvedOptimal))
        {
            page.Line("Where nothing is proved, a lie that was not tried may do better.");
        }

        WriteClosing();
    }

    public void WriteOne()
    {
        var only = ranked[0];
        WriteHeading((only.Goal.Members.Count > 1 ? "buyers " : "buyer ")
            + string.Join(", ", only.Goal.Members.Select(buyer => market.Buyers[buyer])));
        (string Name, Payoff Payoff)[] rows = [("Sincere", only.Sincere), ("Best", only.Best), ("Gain", only.Gain)];
        page.Table(
            HasLie(only) || only.ProvedOptimal ? rows : rows[..1],
            new("", row => row.Name),
            Raised is null ? null : new($"Expected price of {Raised}", row => Show(row.Payoff.Price), true),
            new("Expected profit", row => Show(row.Payoff.Profit), true));
        foreach (var (member, buyer) in only.Goal.Members.Index().Where(_ => HasLie(only) || only.ProvedOptimal))
        {
            page.Line(LiesOf(only, member).Any()
                ? $"Buyer {market.Buyers[buyer]} acts as if {InWords.Some(LiesOf(only, member), int.MaxValue)}; her "
                    + "other values stay true."
                : $"Buyer {market.Buyers[buyer]} tells the truth.");
        }

        if (Raised is not null && HasLie(only))
        {
            page.Line(Cost(only.Gain.Profit));
        }

        string tried = InWords.Count(only.Tried, "strategy", "strategies");
        page.Line(
            only.ProvedOptimal ? $"Proved optimal: no other values do better ({tried} evaluated)."
            : HasLie(only) ? $"This is the best of {tried} tried; another may do better."
            : (Raised is null ? only.Gain.Profit : only.Gain.Price).Interval is (_, > 0 and var high)
                ? $"None of {tried} tried clearly beats the truth. That is no proof: the sample leaves room for one of "
                    + $"them to add up to {market.Tick.ShowMean(high * (double)market.Tick.Size)}."
            : $"None of {tried} tried beats the truth. That is no proof that none does.");
        WriteClosing();
    }

    private void WriteHeading(string who) => preamble.WriteTo(
        page,
        $"best strategy for {who}{(Raised is null ? "" : $" to raise {Raised}")}",
        withSeed: ranked.Any(found => found.Runs is not null));

    private void WriteClosing()
    {
        if (setup.Settings.Mechanism.IsStrategyProof && ranked is [{ Goal: { Members.Count: 1, Raise: null } }, ..])
        {
            page.Line(Design(setup.Settings.Mechanism));
        }

        if (ranked.Any(HasLie))
        {
            page.Hint("The search knows every buyer's values, which a real buyer does not.");
        }

        if (ranked.Min(found => found.Runs) is { } runs)
        {
            page.Line($"Figures with 95% intervals are from {InWords.Count(runs, "auction")} on fresh seeds. A lie is "
                + "shown only if its interval leaves out 0.");
        }

        if (ranked.Max(found => found.UsefulBudget) is { } budget)
        {
            page.Hint($"`--budget {budget}` would search further.");
        }
    }

    private string Cost(Estimate gain)
    {
        var (low, high) = gain.Interval ?? (gain.Mean.ToDouble(), gain.Mean.ToDouble());
        return high < 0
            ? $"It costs {Show(new(-gain.Mean, gain.Interval is null ? null : (-high, -low)))} in expected profit."
            : low > 0 ? $"It also adds {Show(gain)} to expected profit."
            : low == high ? "It costs nothing in expected profit."
            : "The sample does not show whether it costs anything.";
    }

    private string Gain(Manipulation found, Estimate gain) =>
        HasLie(found) || found.Runs is null ? Show(gain) : "none clear";

    private bool HasLie(Manipulation found) => found.Values.Where((_, member) => LiesOf(found, member).Any()).Any();

    private IEnumerable<string> LiesOf(Manipulation found, int member) =>
        Lies.Of(market, found.Goal.Members[member], found.Values[member]);

    private string Show(Estimate estimate) => new Figure(estimate, market.Tick).ToString();
}
