using Mapr.Core;
using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Strategies;
using Mapr.Experiments.Scenarios;
using Mapr.Experiments.Strategies;

namespace Mapr.Experiments.Auctions;

/// <summary>A scenario under one seed: its market with every buyer's strategy, ready for any engine.</summary>
public sealed class AuctionSetup
{
    internal AuctionSetup(Scenario scenario, StrategyContext context, IProgress<ProgressReport>? progress)
    {
        (Scenario, Settings) = (scenario, context.Settings);
        BreakdownSettings.Check(scenario, context.Market);
        foreach (string note in MarketNotes.On(context.Market, Settings))
        {
            progress.Note(note);
        }

        (Profile, _) = scenario.Strategies.ProfileFor(context with { Progress = progress });
        Loader = context.Loader;
        RoundsForecast.RefuseIfTooLong(Profile, Settings, progress, context.Cancellation);
    }

    /// <summary>The same auction with other strategies.</summary>
    internal AuctionSetup(AuctionSetup original, StrategyProfile profile) =>
        (Scenario, Profile, Settings, Loader) = (original.Scenario, profile, original.Settings, original.Loader);

    /// <summary>What it was made from.</summary>
    public Scenario Scenario { get; }

    /// <summary>The market and strategies.</summary>
    public StrategyProfile Profile { get; }

    /// <summary>How the auction runs, with its seed.</summary>
    public AuctionSettings Settings { get; }

    internal StrategyLoader Loader { get; }
}
