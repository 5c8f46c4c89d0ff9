using Akka.Actor;
using Akka.Event;
using Mapr.Actors.Protocol;
using Mapr.Core;
using Mapr.Core.Auction;
using Mapr.Core.Questions;
using Mapr.Core.Strategies;

namespace Mapr.Actors;

/// <summary>
/// Carries the questions of a <see cref="Seller"/> to the buyers and their answers back. The actor is given the
/// catalogue and the buyers' addresses, never a value. After a crash it runs the auction again from the seed.
/// </summary>
internal sealed class SellerActor(SellerSetup setup, Roster roster, ActorSettings settings)
    : UntypedActor, IWithTimers
{
    private readonly ILoggingAdapter log = Context.GetLogger();
    private readonly Narration narration = new(setup, Context.GetLogger());
    private readonly OpenQuestions open = new();
    private readonly ResendSchedule resends = new(settings);
    private readonly Seller seller = Seller.For(
        new Ledger(setup.Catalogue) { Histories = setup.BuyersFollowValues ? null : new(setup.NeedsHistories) },
        setup.Settings,
        setup.BuyersFollowValues);

    /// <summary>The message that the actor's timer sends it after each period of `resend-after`.</summary>
    public static object Reminder { get; } = new();

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() => Self.Tell(new OpenAuction(this));

    protected override void OnReceive(object message)
    {
        try
        {
            Handle(message);
        }
        catch (Exception failure) when (IsFinal(failure))
        {
            Finish(new AuctionAbandoned(failure));
        }
    }

    /// <summary>Whether a failure is ready to show to the user, so that a restart would add nothing.</summary>
    private static bool IsFinal(Exception failure) =>
        failure is AuctionFailedException or InvalidInputException or OutOfMemoryException;

    private void Handle(object message)
    {
        switch (message)
        {
            case OpenAuction opening when opening.Instance == this:
                seller.Progress = setup.Progress;
                if (roster.Relay is null)
                {
                    Timers.StartSingleTimer(Reminder, Reminder, settings.ResendAfter);
                }

                Advance();
                break;
            case DemandReport report when IsAwaited(report.Ticket):
                Accept(report);
                break;
            case BuyerCrashed crash when IsAwaited(crash.Ticket):
                AskAgain(crash);
                break;
            case RelayedReplies relayed:
                Array.ForEach(relayed.Replies, Handle);
                break;
            case var _ when message == Reminder:
                CheckForSilence();
                break;
            default:
                log.Debug("Ignored a late, repeated or stray {0}", message.GetType().Name);
                break;
        }
    }

    private bool IsAwaited(Ticket ticket) => open.Contains(ticket) && Sender.Equals(roster.Buyers[BuyerOf(ticket)]);

    private void Accept(DemandReport report)
    {
        var answer = new Answer(report.Choices, report.Horizon);
        narration.Add(report, BuyerOf(report.Ticket), seller.Ledger.Round);
        seller.Ledger.Histories?.Record(seller, seller.Questions[report.Ticket.Index], answer);
        seller.Receive(report.Ticket.Index, answer);
        resends.NoteAnswer();
        if (open.Close(report.Ticket))
        {
            Advance();
        }
    }

    private void Advance()
    {
        var need = seller.Advance();
        for (; need == SellerNeed.Winner; need = seller.Advance())
        {
            DrawLots();
        }

        if (need == SellerNeed.Answers)
        {
            open.StartBatch(seller.Questions.Count);
            resends.StartBatch();
            Ask(open.Tickets, isRepeat: false);
            return;
        }

        var final = new FinalAllocation(seller.Ledger.Prices, seller.Ledger.Allocation);
        narration.Add(final, buyer: null, seller.Ledger.Round);
        foreach (var group in roster.Groups)
        {
            group.Tell(final);
        }

        var settlement = seller.Settle();
        settlement.Log?.Messages = narration.Kept;
        Finish(new AuctionClosed(settlement));
    }

    private void DrawLots()
    {
        // The draw takes the winner out of the entrants and starts the next round.
        int round = seller.Ledger.Round;
        int[]? entrants = setup.Settings.Literal
            ? [.. Enumerable.Range(0, seller.Entrants.Count).Select(seller.Entrants.BuyerAt)]
            : null;
        var lottery = seller.Draw();
        var (number, price) = (seller.Ledger.Lotteries.Count, seller.Ledger.Prices[lottery.Item]);
        foreach (int buyer in entrants ?? [lottery.Winner])
        {
            var draw = new LotteryDraw(buyer, number, lottery, price);
            narration.Add(draw, buyer, round);
            roster.Buyers[buyer].Tell(draw, Self);
        }
    }

    private void Ask(IEnumerable<Ticket> tickets, bool isRepeat)
    {
        var ledger = seller.Ledger;
        List<DemandQuery>? relayed = roster.Relay is null ? null : [];
        foreach (var ticket in tickets)
        {
            var question = seller.Questions[ticket.Index];
            var query = DemandQuery.For(
                ticket, ledger.Round, seller.Board.Snapshot(), question, ledger.Histories?.Of(question.Buyer, ledger));
            if (!isRepeat)
            {
                narration.Add(query, question.Buyer, ledger.Round);
            }
            else if (log.IsDebugEnabled && IsTimed(ticket))
            {
                log.Debug("Repeated the question to buyer {0}", NameOf(ticket));
            }

            if (relayed is null)
            {
                roster.Buyers[question.Buyer].Tell(query, Self);
            }
            else
            {
                relayed.Add(query);
            }
        }

        roster.Relay?.Tell(new RelayedQuestions(relayed!), Self);
    }

    private void AskAgain(BuyerCrashed crash)
    {
        var (ticket, cause) = crash;
        if (cause is InvalidInputException or StrategyInterruptedException)
        {
            Finish(new AuctionAbandoned(cause));
        }
        else if (open.CountCrash(ticket) > settings.Retries)
        {
            Finish(new AuctionAbandoned(IsFinal(cause)
                ? cause
                : new AuctionFailedException($"Buyer '{NameOf(ticket)}' keeps crashing: {cause.Message}", cause)));
        }
        else
        {
            log.Warning("Buyer {0} crashed and is asked again: {1}", NameOf(ticket), cause.Message);
            Ask([ticket], isRepeat: true);
        }
    }

    private void CheckForSilence()
    {
        bool resendsNow = resends.CountReminder();
        if (resends.IsOverdue && open.Tickets.Where(IsTimed).Select(NameOf).FirstOrDefault() is { } silentBuyer)
        {
            throw AuctionFailedException.SilentBuyer(silentBuyer, settings.AnswerTimeout);
        }

        if (resendsNow)
        {
            Ask(open.Tickets, isRepeat: true);
        }

        Timers.StartSingleTimer(Reminder, Reminder, settings.ResendAfter);
    }

    private int BuyerOf(Ticket ticket) => seller.Questions[ticket.Index].Buyer;

    private string NameOf(Ticket ticket) => setup.Catalogue.Buyers[BuyerOf(ticket)];

    private bool IsTimed(Ticket ticket) => setup.HasOwnTimeLimit?[BuyerOf(ticket)] != true;

    private void Finish(object result)
    {
        // Replies that were relayed together with the last one must now be ignored.
        open.StartBatch(questions: 0);
        Context.Parent.Tell(result);
        Context.Stop(Self);
    }

    // The mailbox outlives a restart, so it may still hold the message that an earlier instance sent itself.
    private sealed record OpenAuction(SellerActor Instance);
}
