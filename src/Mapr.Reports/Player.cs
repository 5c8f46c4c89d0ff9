using Mapr.Core;
using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Strategies;
using Mapr.Experiments;
using Mapr.Experiments.Auctions;
using Mapr.Reports.Playing;

namespace Mapr.Reports;

/// <summary>
/// A person who answers for one buyer, a line for each question. Call <see cref="Play"/>, show the result, and
/// then call <see cref="WriteVerdict"/>.
/// </summary>
public sealed class Player
{
    // A person would mind waiting for many rounds, and would hardly notice a few.
    private const double FewRounds = 20_000;
    private const double ManyRounds = 500_000;

    private readonly AuctionSetup setup;
    private readonly StrategyProfile sincereProfile;
    private readonly PlayScreen screen;
    private readonly PersonStrategy person;

    /// <param name="setup">The auction. Whatever strategy it gives her buyer is replaced.</param>
    /// <param name="buyer">Her buyer's index.</param>
    /// <param name="console">Where she is asked, and where she answers.</param>
    /// <param name="progress">Told if the auction is likely to be slow.</param>
    /// <param name="cancellation">Stops the work of finding that out.</param>
    /// <exception cref="InvalidInputException">The auction cannot go round by round, or is too long.</exception>
    public Player(
        AuctionSetup setup,
        int buyer,
        PlayerConsole console,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellation = default)
    {
        using var text = new InvariantText();
        var (profile, settings) = (setup.Profile, setup.Settings);
        if (!settings.Mechanism.CanGoRoundByRound)
        {
            throw new InvalidInputException(
                $"A person answers round by round, which the {settings.Mechanism} mechanism does not allow. "
                + "Leave out `mechanism`, or try other values with `--strategy BUYER=as-if:ITEM=VALUE`.");
        }

        screen = new PlayScreen(console, profile.BuyerOf(buyer));
        person = new PersonStrategy(screen);
        string?[] names =
            [.. profile.Market.Buyers.Select((_, other) => other == buyer ? null : profile.NameOf(other))];
        var played = profile.With([(buyer, person)]).Named(names);
        sincereProfile = profile.With([(buyer, Strategy.Sincere)]).Named(names);
        this.setup = new AuctionSetup(setup, played);
        CheckLength(played, settings, progress, cancellation);
    }

    /// <summary>Runs the auction with her in it, once. Any actors must be in this process.</summary>
    public CheckedOutcome Play(
        Simulator simulator, RoundLog log = RoundLog.None, CancellationToken cancellation = default)
    {
        // A line of progress would write over her prompt.
        var result = simulator.Run(setup, log, progress: null, cancellation);
        screen.ShowEnd();

        // One who never lied was a sincere buyer, and the result then says so and can be verified as such.
        return person.HasLied ? result : new CheckedOutcome(result.Outcome.WithProfile(sincereProfile), result.Scenario)
        {
            Elapsed = result.Elapsed,
        };
    }

    /// <summary>
    /// Shows her profit, what sincere answers would have given on the same seed, and whether her reports gave her
    /// away.
    /// </summary>
    public void WriteVerdict(Outcome played, CancellationToken cancellation = default)
    {
        var sincere = !person.HasLied ? played : DirectEngine.Run(
            sincereProfile,
            played.Settings with { KeepLog = false, Literal = false, RoundByRound = false },
            cancellation);
        screen.ShowVerdict(played, sincere, person.HasLied);
    }

    private static void CheckLength(
        StrategyProfile played,
        AuctionSettings settings,
        IProgress<ProgressReport>? progress,
        CancellationToken cancellation)
    {
        double rounds = AuctionCost.RoundsByTick(played, settings.Seed, cancellation);
        long ticks = (long)Math.Pow(10, Math.Clamp(Math.Ceiling(Math.Log10(rounds / FewRounds)), 1, 15));
        string cure = $"Coarser amounts make it shorter, as with `--round {played.Market.Tick.Format(ticks)}`.";
        if (AuctionCost.FewestRoundsByTick(played, settings.Seed, cancellation) > settings.MaxRounds)
        {
            throw new InvalidInputException(
                $"A person plays one tick a round, and this auction would pass the limit of {settings.MaxRounds:N0} "
                + $"rounds. {cure} `--max-rounds` raises the limit.");
        }

        if (rounds > ManyRounds)
        {
            progress.Note($"A person plays one tick a round, so this auction may take {rounds:N0} rounds"
                + $"{(rounds > settings.MaxRounds ? $", and it fails after {settings.MaxRounds:N0}" : "")}. {cure}");
        }
    }
}
