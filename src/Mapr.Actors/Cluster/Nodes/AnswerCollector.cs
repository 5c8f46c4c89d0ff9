using Akka.Actor;
using Mapr.Actors.Cluster.Wire;
using Mapr.Actors.Protocol;

namespace Mapr.Actors.Cluster.Nodes;

/// <summary>
/// Takes the replies of a node's buyers and gives them to its parent, many to a message. It runs on the buyers'
/// threads, so that each reply does not have to wake one of the session's.
/// </summary>
internal sealed class AnswerCollector : UntypedActor
{
    private Answers answers = new();
    private int awaited;

    /// <summary>Asks for the replies that have come so far.</summary>
    public static object Flush { get; } = new();

    protected override void OnReceive(object message)
    {
        if (message is Expect(int questions))
        {
            awaited += questions;
        }
        else if (message is DemandReport or BuyerCrashed)
        {
            answers.Replies.Add(message is BuyerCrashed crash ? crash.ToWire() : ((DemandReport)message).ToWire());
            awaited--;
        }

        int count = answers.Replies.Count;
        if (count > 0 && (awaited <= 0 || count == AuctionWire.MostPerMessage || message == Flush))
        {
            Context.Parent.Tell(answers);
            answers = new Answers();
        }
    }

    /// <summary>This many more questions are about to be put.</summary>
    public sealed record Expect(int Questions);
}
