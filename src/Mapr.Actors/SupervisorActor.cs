using Akka.Actor;
using Mapr.Actors.Buyers;
using Mapr.Actors.Protocol;
using Mapr.Core;
using Mapr.Core.Auction;
using Mapr.Core.Strategies;

namespace Mapr.Actors;

/// <summary>
/// Gives each auction a population and a seller, decides what their failures mean, and collects the outcomes. Auctions
/// run side by side, each with a population of its own that is kept for a later one.
/// </summary>
internal sealed class SupervisorActor : ReceiveActor
{
    private readonly ActorSettings settings;
    private readonly Props populationProps;

    // Populations between auctions. One that holds a series' buyers is kept for that series' next launch.
    private readonly List<(IActorRef Population, Seating.SeriesLease? Series)> idle = [];
    private readonly List<RunningAuction> running = [];
    private int started;

    public SupervisorActor(ActorSettings settings, Props populationProps)
    {
        this.settings = settings;
        this.populationProps = populationProps;
        Receive<RunAuction>(Start);
        Receive<Roster>(roster => WithAuctionOf(Sender, auction => StartSeller(auction, roster)));
        Receive<AuctionClosed>(closed => WithAuctionOf(Sender, auction => Collect(auction, closed.Settlement)));
        Receive<AuctionAbandoned>(abandoned =>
            WithAuctionOf(Sender, auction => Abandon(auction).TrySetException(abandoned.Cause)));
        string gaveUp = $"The seller crashed {settings.Retries + 1} times, so the auction was given up";
        Receive<Terminated>(stopped => WithAuctionOf(
            stopped.ActorRef, auction => Abandon(auction).TrySetException(FailureOf(gaveUp, auction.Crash))));
        Receive<CancelAuction>(cancel =>
        {
            if (running.Find(other => ReferenceEquals(other.Request, cancel.Request)) is { } auction)
            {
                Abandon(auction).TrySetCanceled();
            }
        });
    }

    public static AuctionFailedException Stopped() => new("The actors were stopped during the auction.");

    // A restarted seller runs its auction again from the seed. A population is not used again after a crash.
    protected override SupervisorStrategy SupervisorStrategy() => new ReportingSupervision(settings.Retries, OnCrash);

    // A restart forgets every auction, so each must be failed now, including one that was just starting.
    protected override void PreRestart(Exception reason, object message)
    {
        var failure = FailureOf("The supervisor of the actors crashed", reason);
        (message as RunAuction)?.Result.TrySetException(failure);
        running.ForEach(auction => auction.Request.Result.TrySetException(failure));
        base.PreRestart(reason, message);
    }

    protected override void PostStop() =>
        running.ForEach(auction => auction.Request.Result.TrySetException(Stopped()));

    private static Exception FailureOf(string what, Exception? cause) => cause as OutOfMemoryException
        ?? (Exception)new AuctionFailedException(cause is null ? $"{what}." : $"{what}: {cause.Message}", cause);

    private void OnCrash(IActorRef child, Exception cause)
    {
        if (idle.RemoveAll(waiting => waiting.Population.Equals(child)) > 0)
        {
            Context.Stop(child);
        }

        WithAuctionOf(child, auction =>
        {
            auction.Crash = cause;
            if (child.Equals(auction.Population))
            {
                Abandon(auction).TrySetException(FailureOf("A group of buyer actors crashed", cause));
            }
        });
    }

    private void WithAuctionOf(IActorRef member, Action<RunningAuction> act)
    {
        if (running.Find(other => member.Equals(other.Seller) || member.Equals(other.Population)) is { } auction)
        {
            act(auction);
        }
    }

    private void Start(RunAuction request)
    {
        var series = request.Profile.Seating?.Series;
        var population = idle.FindLast(waiting => series is not null && waiting.Series == series).Population
            ?? idle.FindLast(waiting => waiting.Series?.IsOver != false).Population
            ?? Context.ActorOf(populationProps, $"population-{++started}");
        idle.RemoveAll(waiting => waiting.Population.Equals(population));
        running.Add(new RunningAuction(request, population));
        population.Tell(new Enrol(request.Profile));
    }

    private void StartSeller(RunningAuction auction, Roster roster)
    {
        var (profile, auctionSettings, progress, _) = auction.Request;
        var setup = SellerSetup.Of(profile, auctionSettings, progress);
        auction.Seller ??= Context.Watch(
            Context.ActorOf(Props.Create<SellerActor>(setup, roster, settings), $"seller-{++started}"));
    }

    private void Collect(RunningAuction auction, Settlement settlement)
    {
        var outcome = new Outcome(auction.Request.Profile, auction.Request.Settings, settlement);
        running.Remove(auction);
        idle.Add((auction.Population, auction.Request.Profile.Seating?.Series));
        auction.Request.Result.TrySetResult(outcome);
    }

    // A buyer may be stuck in her strategy, so the population of an unfinished auction is not used again.
    private TaskCompletionSource<Outcome> Abandon(RunningAuction auction)
    {
        running.Remove(auction);
        Context.Stop(auction.Population);
        if (auction.Seller is not null)
        {
            Context.Stop(auction.Seller);
        }

        return auction.Request.Result;
    }

    private sealed class RunningAuction(RunAuction request, IActorRef population)
    {
        public RunAuction Request { get; } = request;

        public IActorRef Population { get; } = population;

        public IActorRef? Seller { get; set; }

        public Exception? Crash { get; set; }
    }
}
