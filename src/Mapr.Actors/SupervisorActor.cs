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
    // Each with the series, if any, whose buyers are waiting in it for their next launch.
    private readonly List<(IActorRef Population, Seating.SeriesLease? Series)> idle = [];
    private readonly List<Sale> sales = [];
    private int started;

    public SupervisorActor(ActorSettings settings, Props populationProps)
    {
        this.settings = settings;
        this.populationProps = populationProps;
        Receive<RunAuction>(Start);
        Receive<Roster>(roster => With(Sender, sale => Open(sale, roster)));
        Receive<AuctionClosed>(closed => With(Sender, sale => Collect(sale, closed.Settlement)));
        Receive<AuctionAbandoned>(abandoned => With(Sender, sale => Drop(sale).TrySetException(abandoned.Cause)));
        Receive<Terminated>(stopped => With(stopped.ActorRef, sale => Drop(sale).TrySetException(
            Blame($"The seller crashed {settings.Retries + 1} times, so the auction was given up", sale.Crash))));
        Receive<CancelAuction>(cancel =>
        {
            if (sales.Find(sale => ReferenceEquals(sale.Auction, cancel.Auction)) is { } sale)
            {
                Drop(sale).TrySetCanceled();
            }
        });
    }

    public static AuctionFailedException Stopped() => new("The actors were stopped during the auction.");

    // A restarted seller replays her auction from its seed. A population is not used again after a crash.
    protected override SupervisorStrategy SupervisorStrategy() => new ReportingSupervision(settings.Retries, OnCrash);

    // A restart forgets the sales, and one that was just starting is not yet among them.
    protected override void PreRestart(Exception reason, object message)
    {
        var failure = Blame("The supervisor of the actors crashed", reason);
        (message as RunAuction)?.Result.TrySetException(failure);
        sales.ForEach(sale => sale.Auction.Result.TrySetException(failure));
        base.PreRestart(reason, message);
    }

    protected override void PostStop() => sales.ForEach(sale => sale.Auction.Result.TrySetException(Stopped()));

    private static Exception Blame(string what, Exception? cause) => cause as OutOfMemoryException
        ?? (Exception)new AuctionFailedException(cause is null ? $"{what}." : $"{what}: {cause.Message}", cause);

    private void OnCrash(IActorRef child, Exception cause)
    {
        if (idle.RemoveAll(waiting => waiting.Population.Equals(child)) > 0)
        {
            Context.Stop(child);
        }

        With(child, sale =>
        {
            sale.Crash = cause;
            if (child.Equals(sale.Population))
            {
                Drop(sale).TrySetException(Blame("A group of buyer actors crashed", cause));
            }
        });
    }

    private void With(IActorRef member, Action<Sale> act)
    {
        if (sales.Find(sale => member.Equals(sale.Seller) || member.Equals(sale.Population)) is { } sale)
        {
            act(sale);
        }
    }

    private void Start(RunAuction auction)
    {
        var series = auction.Profile.Seating?.Series;
        var population = idle.FindLast(waiting => series is not null && waiting.Series == series).Population
            ?? idle.FindLast(waiting => waiting.Series?.IsOver != false).Population
            ?? Context.ActorOf(populationProps, $"population-{++started}");
        idle.RemoveAll(waiting => waiting.Population.Equals(population));
        sales.Add(new Sale(auction, population));
        population.Tell(new Enrol(auction.Profile));
    }

    private void Open(Sale sale, Roster roster)
    {
        var (profile, auctionSettings, progress, _) = sale.Auction;
        var brief = SellerActor.Brief.Of(profile, auctionSettings, progress);
        sale.Seller ??= Context.Watch(
            Context.ActorOf(Props.Create<SellerActor>(brief, roster, settings), $"seller-{++started}"));
    }

    private void Collect(Sale sale, Settlement settlement)
    {
        var outcome = new Outcome(sale.Auction.Profile, sale.Auction.Settings, settlement);
        sales.Remove(sale);
        idle.Add((sale.Population, sale.Auction.Profile.Seating?.Series));
        sale.Auction.Result.TrySetResult(outcome);
    }

    // A buyer may be stuck in her strategy, so the population of an unfinished auction is not used again.
    private TaskCompletionSource<Outcome> Drop(Sale sale)
    {
        sales.Remove(sale);
        Context.Stop(sale.Population);
        if (sale.Seller is not null)
        {
            Context.Stop(sale.Seller);
        }

        return sale.Auction.Result;
    }

    private sealed class Sale(RunAuction auction, IActorRef population)
    {
        public RunAuction Auction { get; } = auction;

        public IActorRef Population { get; } = population;

        public IActorRef? Seller { get; set; }

        public Exception? Crash { get; set; }
    }
}
