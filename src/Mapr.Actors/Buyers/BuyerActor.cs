using Akka.Actor;
using Mapr.Actors.Protocol;
using Mapr.Core.Strategies;

namespace Mapr.Actors.Buyers;

/// <summary>
/// One buyer. She owns her strategy, which is also her memory, and her values leave her only as the demands she
/// reports.
/// A crash wipes both, and her group then gives them back.
/// </summary>
internal sealed class BuyerActor : UntypedActor
{
    private Strategy? strategy;
    private Buyer buyer;
    private Bidder? bidder;

    // A question that came after a restart and before her strategy came back.
    private (DemandQuery Query, IActorRef Seller)? deferred;

    /// <summary>One for all buyers: a million of their own would double the time it takes to start them.</summary>
    public static Props Props { get; } = Props.Create<BuyerActor>();

    private static Props WithSmallMailbox { get; } = Props.WithMailbox(SmallMailbox.Id);

    /// <summary>A system that was not started with Mapr's settings has only Akka's mailboxes.</summary>
    public static Props PropsIn(ActorSystem system) =>
        system.Settings.Config.HasPath(SmallMailbox.Id) ? WithSmallMailbox : Props;

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case DemandQuery question when strategy is null:
                deferred = (question, Sender);
                break;
            case DemandQuery question:
                Sender.Tell(Answer(question, strategy));
                break;
            case UseStrategy role:
                (buyer, strategy, bidder) = (role.Buyer, role.Strategy, null);
                if (deferred is var (query, seller))
                {
                    deferred = null;
                    Self.Tell(query, seller);
                }

                break;
            case NextLaunch next:
                // With no strategy she has just crashed, and the one on its way to her has learnt this already.
                (buyer, strategy, bidder) =
                    (next.Buyer, strategy is null ? null : Bidder.Learn(buyer, strategy, next.Result), null);
                break;
            case LotteryDraw or FinalAllocation:
                // She is told, as in steps 8 and 9, but nothing is left for her to decide.
                break;
            default:
                Unhandled(message);
                break;
        }
    }

    protected override void PreRestart(Exception reason, object message)
    {
        if (message is DemandQuery question)
        {
            Sender.Tell(new BuyerCrashed(question.Ticket, reason));
        }
    }

    private DemandReport Answer(DemandQuery query, Strategy current)
    {
        bidder ??= new Bidder(buyer, current);
        var answer = bidder.Value.Answer(query.Round, query.Prices, query.Question);
        return new DemandReport(query.Ticket, answer.Choices.ToArray(), answer.Horizon);
    }
}
