using Akka.Actor;
using Akka.Event;
using Mapr.Actors.Protocol;
using Mapr.Core;
using Mapr.Core.Auction;
using Mapr.Core.Questions;

namespace Mapr.Actors;

/// <summary>
/// Carries the questions of a <see cref="Seller"/> to the buyers and their answers back. She is given the catalogue
/// and the buyers' addresses, never a value. After a crash she starts again from the seed.
/// </summary>
internal sealed class SellerActor(SellerActor.Brief brief, Roster roster, ActorSettings settings)
    : UntypedActor,
        IWithTimers
{
    private static readonly object Reminder = new();

    private readonly ILoggingAdapter log = Context.GetLogger();
    private readonly Seller seller = Seller.For(new Ledger(brief.Catalogue), brief.Settings, brief.BuyersFollowValues);
    private readonly OpenQuestions open = new();
    private TimeSpan silence;
    private bool heardAnything;

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() => Self.Tell(new Open(this));

    protected override void OnReceive(object message)
    {
        try
        {
            Handle(message);
        }
        catch (Exception refusal)
            when (refusal is AuctionFailedException or InvalidInputException or OutOfMemoryException)
        {
            Finish(new AuctionAbandoned(refusal));
        }
    }

    private void Handle(object message)
    {
        switch (message)
        {
            case Open opening when opening.Incarnation == this:
                seller.Progress = brief.Progress;
                if (roster.Relay is null)
                {
                    Timers.StartSingleTimer(Reminder, Reminder, settings.ResendAfter);
                }

                Advance();
                break;
            case DemandReport report when IsAwaited(report.Ticket):
                Narrate(report, seller.Questions[report.Ticket.Index].Buyer);
                seller.Receive(report.Ticket.Index, new Answer(report.Choices, report.Horizon));
                heardAnything = true;
                if (open.Close(report.Ticket))
                {
                    Advance();
                }

                break;
            case BuyerCrashed crash when IsAwaited(crash.Ticket):
                AskAgain(crash);
                break;
            case var _ when message == Reminder:
                Remind();
                break;
            default:
                log.Debug("Ignored a late, repeated or stray {0}", message.GetType().Name);
                break;
        }
    }

    private bool IsAwaited(Ticket ticket) =>
        open.Contains(ticket) && Sender.Equals(roster.Buyers[seller.Questions[ticket.Index].Buyer]);

    private void Advance()
    {
        var need = seller.Advance();
        for (; need == SellerNeed.Winner; need = seller.Advance())
        {
            var lottery = seller.Draw();
            Send(
                new LotteryDraw(seller.Ledger.Lotteries.Count, lottery, seller.Ledger.Prices[lottery.Item]),
                lottery.Winner);
        }

        if (need == SellerNeed.Answers)
        {
            open.StartBatch(seller.Questions.Count);
            AskAllOpen();
            return;
        }

        var final = new FinalAllocation(seller.Ledger.Prices, seller.Ledger.Allocation);
        Narrate(final, buyer: null);
        foreach (var group in roster.Groups)
        {
            group.Tell(final);
        }

        Finish(new AuctionClosed(seller.Settle()));
    }

    private void AskAllOpen()
    {
        foreach (var ticket in open.Tickets)
        {
            Ask(ticket);
        }

        roster.Relay?.Tell(EndOfBatch.Instance, Self);
    }

    private void Ask(Ticket ticket)
    {
        var question = seller.Questions[ticket.Index];
        Send(DemandQuery.For(ticket, seller.Ledger.Round, seller.Board.Snapshot(), question), question.Buyer);
    }

    private void AskAgain(BuyerCrashed crash)
    {
        if (crash.Cause is InvalidInputException || open.CountCrash(crash.Ticket) > settings.Retries)
        {
            Finish(
                new AuctionAbandoned(
                    crash.Cause is AuctionFailedException or InvalidInputException or OutOfMemoryException
                        ? crash.Cause
                        : new AuctionFailedException(
                            $"Buyer '{NameOf(crash.Ticket)}' keeps crashing: {crash.Cause.Message}",
                            crash.Cause)));
            return;
        }

        log.Warning("Buyer {0} crashed and is asked again: {1}", NameOf(crash.Ticket), crash.Cause.Message);
        Ask(crash.Ticket);
        roster.Relay?.Tell(EndOfBatch.Instance, Self);
    }

    // Silence is counted in reminders and not by the clock, so a suspended process blames nobody when it wakes.
    private void Remind()
    {
        silence = heardAnything ? TimeSpan.Zero : silence + settings.ResendAfter;
        if (silence > settings.AnswerTimeout)
        {
            throw AuctionFailedException.SilentBuyer(NameOf(open.Tickets.First()), settings.AnswerTimeout);
        }

        if (!heardAnything)
        {
            AskAllOpen();
        }

        heardAnything = false;
        Timers.StartSingleTimer(Reminder, Reminder, settings.ResendAfter);
    }

    private string NameOf(Ticket ticket) => brief.Catalogue.Buyers[seller.Questions[ticket.Index].Buyer];

    private void Send(object message, int buyer)
    {
        Narrate(message, buyer);
        roster.Buyers[buyer].Tell(message, Self);
    }

    private void Narrate(object message, int? buyer)
    {
        if (log.IsDebugEnabled)
        {
            log.Debug("{0}", Narration.Of(message, buyer, brief.Catalogue));
        }
    }

    private void Finish(object result)
    {
        Context.Parent.Tell(result);
        Context.Stop(Self);
    }

    /// <summary>All that the seller is told before the auction.</summary>
    public sealed record Brief(
        Catalogue Catalogue,
        AuctionSettings Settings,
        bool BuyersFollowValues,
        IProgress<ProgressReport>? Progress);

    // The mailbox outlives a restart, so an earlier incarnation's opening may still be in it.
    private sealed record Open(SellerActor Incarnation);
}
