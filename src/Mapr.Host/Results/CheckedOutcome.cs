using Mapr.Core;
using Mapr.Core.Auction;
using Mapr.Core.Equilibrium;
using Mapr.Host.Scenarios;

namespace Mapr.Host.Results;

/// <summary>
/// An outcome that has been through the independent checker, as every one must before it is reported.
/// </summary>
internal sealed class CheckedOutcome
{
    public CheckedOutcome(Outcome outcome, Scenario scenario, double? seconds = null)
    {
        Outcome = outcome;
        Scenario = scenario;
        Seconds = seconds;
        Violation = outcome.Check().FirstOrDefault();

        // When all follow value functions, Theorem 2 promises an equilibrium, so anything else is Mapr's fault.
        if (Violation is not null && outcome.Profile.AllFollowValues)
        {
            throw new AuctionFailedException(
                $"The outcome of seed {outcome.Settings.Seed} failed its check and is not reported. "
                    + Violation.Description);
        }
    }

    public Outcome Outcome { get; }

    public Scenario Scenario { get; }

    public double? Seconds { get; }

    /// <summary>The first failure for the values that buyers act on; null in an equilibrium.</summary>
    public Violation? Violation { get; }

    /// <summary>The same for the true values. It takes a second check, which experiments have no use for.</summary>
    public Violation? FindTrueViolation() =>
        Outcome.Profile.AllSincere ? Violation : Outcome.CheckTrueValues().FirstOrDefault();
}
