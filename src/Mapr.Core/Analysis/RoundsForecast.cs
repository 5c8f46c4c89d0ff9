using Mapr.Core.Auction;
using Mapr.Core.Strategies;

namespace Mapr.Core.Analysis;

/// <summary>
/// Foresees how long an auction would take at one tick a round, from a quick run of it in long steps.
/// </summary>
internal static class RoundsForecast
{
    /// <summary>Says why an auction will go round by round, and refuses one that would grind on to its limit.</summary>
    public static void RefuseIfTooLong(
        StrategyProfile profile,
        AuctionSettings settings,
        IProgress<ProgressReport>? progress,
        CancellationToken cancellation)
    {
        if (settings.Mechanism.Objection(settings, profile.AllFollowValues) is { } objection)
        {
            throw new InvalidInputException(objection);
        }

        string? reason = null;
        if (!profile.AllFollowValues)
        {
            int buyer = Enumerable
                .Range(0, profile.Market.Buyers.Count)
                .First(buyer => profile[buyer] is ReportingStrategy);
            reason =
                $"The {profile[buyer].Name} strategy of buyer '{profile.Market.Buyers[buyer]}' cannot say how long "
                + "its demand holds, so the auction goes round by round.";
        }

        if (!Seller.TakesLongSteps(settings, profile.AllFollowValues)
            && AuctionCost.FewestRoundsByTick(profile, settings.Seed, cancellation) is var rounds
            && rounds > settings.MaxRounds)
        {
            string cure =
                reason is not null ? "strategies that follow a value function"
                : settings.Literal ? "long steps, without `--literal`"
                : settings.RoundByRound ? "long steps, without `--round-by-round`"
                : "`--order prices-first`, which takes long steps";
            throw new InvalidInputException(
                $"{(reason is null ? "" : reason + "\n")}At one tick a round this auction would take at least "
                    + $"{rounds:N0} rounds, "
                    + $"and the limit is {settings.MaxRounds:N0}.\nUse {cure}; or coarsen the amounts with "
                    + "`--round`; or raise `--max-rounds`.");
        }

        if (reason is not null)
        {
            progress.Note(reason);
        }
    }
}
