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
        switch (message)
        {
            case Expect(int questions):
                awaited += questions;
                break;
            case DemandReport report:
                answers.Add(report);
                awaited--;
                break;
            case BuyerCrashed crash:
                answers.Add(crash);
                awaited--;
                break;
        }

        int count = answers.Indexes.Count;
        if (count > 0 && (awaited <= 0 || count == AuctionWire.MostPerMessage || message == Flush))
        {
            Context.Parent.Tell(answers);
            answers = new Answers();
        }
    }

    /// <summary>This many more questions are about to be put.</summary>
    public sealed record Expect(int Questions);
}
