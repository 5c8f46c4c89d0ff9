using Akka.Actor;
using Mapr.Actors.Protocol;
using Mapr.Core.Strategies;

namespace Mapr.Actors.Buyers;

/// <summary>One buyer. She owns her strategy, and her values leave her only as the demands she reports.</summary>
internal sealed class BuyerActor : UntypedActor
{
    private UseStrategy? role;
    private Bidder? bidder;

    // A question that came after a restart and before her role came back.
    private (DemandQuery Query, IActorRef Seller)? deferred;

    /// <summary>One for all buyers: a million of their own would double the time it takes to start them.</summary>
    public static Props Props { get; } = Props.Create<BuyerActor>();

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case UseStrategy next when next.Revision >= (role?.Revision ?? 0):
                (role, bidder) = (next, null);
                if (deferred is var (query, seller))
                {
                    deferred = null;
                    Self.Tell(query, seller);
                }

                break;
            case DemandQuery question when role is null:
                deferred = (question, Sender);
                break;
            case DemandQuery question:
                Sender.Tell(Answer(question, role));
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
        // A restart wipes her fields but keeps her mailbox, so she posts her role to herself.
        if (role is not null)
        {
            Self.Tell(role);
        }

        if (message is DemandQuery question)
        {
            Sender.Tell(new BuyerCrashed(question.Ticket, reason));
        }
    }

    private DemandReport Answer(DemandQuery query, UseStrategy current)
    {
        bidder ??= new Bidder(current.Buyer, current.Strategy);
        var answer = bidder.Value.Answer(query.Round, query.Prices, query.Question);
        return new DemandReport(query.Ticket, answer.Choices.ToArray(), answer.Horizon);
    }
}
