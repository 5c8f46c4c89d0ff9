using Mapr.Core;
using Mapr.Core.Auction;
using Mapr.Core.Equilibrium;
using Mapr.Experiments.Scenarios;

namespace Mapr.Experiments.Auctions;

/// <summary>
/// An outcome that has been through the independent checker, as every one must before it is reported.
/// </summary>
public sealed class CheckedOutcome
{
    private readonly Lazy<Violation?> trueViolation;

    /// <summary>Checks an outcome that came straight from an engine.</summary>
    /// <param name="outcome">How the auction ended.</param>
    /// <param name="name">What reports call its market.</param>
    /// <exception cref="AuctionFailedException">Its mechanism promises an equilibrium, and this is not one.</exception>
    public CheckedOutcome(Outcome outcome, string name)
        : this(outcome, ScenarioBuilder.For(outcome.Market, name).Build())
    {
    }

    internal CheckedOutcome(Outcome outcome, Scenario scenario)
    {
        (Outcome, Scenario) = (outcome, scenario);
        Violation = outcome.Check().FirstOrDefault();
        trueViolation = new(() => outcome.Profile.AllSincere ? Violation : outcome.CheckTrueValues().FirstOrDefault());

        // Where an equilibrium is promised, as Theorem 2 promises it for MAPR, anything else is Mapr's fault.
        if (Violation is not null && outcome.Profile.AllFollowValues && outcome.Settings.Mechanism.PromisesEquilibrium)
        {
            throw new AuctionFailedException(
                $"The outcome of seed {outcome.Settings.Seed} failed its check and is not reported. "
                + Violation.Description);
        }
    }

    /// <summary>How the auction ended.</summary>
    public Outcome Outcome { get; }

    /// <summary>The first failure for the values that buyers act on; null in an equilibrium.</summary>
    public Violation? Violation { get; }

    /// <summary>The same for the true values. It takes a second check, when it is first asked for.</summary>
    public Violation? TrueViolation => trueViolation.Value;

    /// <summary>How long the auction took, with the start of any actors but without its check.</summary>
    public TimeSpan Elapsed { get; internal init; }

    internal Scenario Scenario { get; }
}
