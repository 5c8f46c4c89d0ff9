using Akka.Actor;
using Mapr.Actors.Protocol;
using Mapr.Core.Questions;
using Mapr.Core.Strategies;

namespace Mapr.Actors.Buyers;

/// <summary>
/// One buyer. The actor owns her values and her strategy, which is also her memory. She answers with her demand and,
/// unless the auction is literal, with her next few choices and how far each is behind, so that the seller can skip
/// rounds. A crash wipes what she owns, and her group then gives it back.
/// </summary>
internal sealed class BuyerActor : UntypedActor
{
    private Strategy? strategy;
    private Buyer buyer;
    private Bidder? bidder;

    // A question that came after a restart and before her strategy came back.
    private (DemandQuery Query, IActorRef Seller)? deferred;

    // The last question that took real work. The seller may repeat it, and the work must not be repeated.
    private Work? latest;

    /// <summary>Shared by all buyers. Making one for each would double the time that they take to start.</summary>
    public static Props Props { get; } = Props.Create<BuyerActor>();

    private static Props WithSmallMailbox { get; } = Props.WithMailbox(SmallMailbox.Id);

    /// <summary>A system that was not started with Mapr's settings has only Akka's mailboxes.</summary>
    public static Props PropsIn(ActorSystem system) =>
        system.Settings.Config.HasPath(SmallMailbox.Id) ? WithSmallMailbox : Props;

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case DemandQuery query when strategy is null:
                deferred = (query, Sender);
                break;
            case DemandQuery query when latest is not null && query.Repeats(latest.Query):
                // If she is still working on it, the answer will follow.
                if (latest.Report is not null)
                {
                    Sender.Tell(latest.Report);
                }

                break;
            case DemandQuery query:
                Consider(query, strategy);
                break;
            case Work work when work == latest:
                Finish(work);
                break;
            case UseStrategy role:
                (buyer, strategy, bidder, latest) = (role.Buyer, role.Strategy, null, null);
                if (deferred is var (waiting, seller))
                {
                    deferred = null;
                    Self.Tell(waiting, seller);
                }

                break;
            case NextLaunch next:
                // With no strategy she has just crashed, and the strategy that is on its way has learnt this already.
                strategy = strategy is null ? null : Bidder.Learn(buyer, strategy, next.Result);
                (buyer, bidder, latest) = (next.Buyer, null, null);
                break;
            case LotteryDraw or FinalAllocation or Work:
                // Steps 8 and 9 leave her nothing to decide, and nobody waits for work on an earlier question.
                break;
            default:
                Unhandled(message);
                break;
        }
    }

    protected override void PreRestart(Exception reason, object message)
    {
        if ((message as DemandQuery ?? (message as Work)?.Query) is { } query)
        {
            Sender.Tell(new BuyerCrashed(query.Ticket, reason));
        }
    }

    private static DemandReport ReportOf(DemandQuery query, Answer answer) =>
        new(query.Ticket, answer.Choices.ToArray(), answer.Horizon);

    private void Consider(DemandQuery query, Strategy current)
    {
        if (current is ReportingStrategy reporter)
        {
            var request = new DemandRequest(query.Round, query.Prices, query.Question, query.History);
            FinishWhenReady(new Work(query, request, reporter.StartReport(buyer, request)));
        }
        else if (bidder is null && current.StartValues(buyer) is { IsCompleted: false } values)
        {
            FinishWhenReady(new Work(query, request: null, values));
        }
        else
        {
            bidder ??= new Bidder(buyer, current);
            Sender.Tell(ReportOf(query, Bidder.AnswerBy(bidder.Value.ActedValues, query.Prices, query.Question)));
        }
    }

    // The actor gives up its thread while a program works, so that thousands of buyers can wait at once.
    private void FinishWhenReady(Work work)
    {
        latest = work;
        if (work.Started is { IsCompleted: false } started)
        {
            var (self, seller) = (Self, Sender);
            _ = started.ContinueWith(_ => self.Tell(work, seller), TaskScheduler.Default);
        }
        else
        {
            Finish(work);
        }
    }

    private void Finish(Work work)
    {
        bidder ??= new Bidder(buyer, strategy!);
        work.Report = ReportOf(work.Query, work.Request is { } request
            ? bidder.Value.AnswerByReport(request, work.Started as Task<int[]>)
            : Bidder.AnswerBy(bidder.Value.ActedValues, work.Query.Prices, work.Query.Question));
        Sender.Tell(work.Report);
    }

    /// <summary>A question and its answer. The actor sends it to itself when a program's part is done.</summary>
    private sealed class Work(DemandQuery query, DemandRequest? request, Task? started)
    {
        public DemandQuery Query => query;

        /// <summary>Null for a buyer who follows a value function.</summary>
        public DemandRequest? Request => request;

        public Task? Started => started;

        public DemandReport? Report { get; set; }
    }
}
