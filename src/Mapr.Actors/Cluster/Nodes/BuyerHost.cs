using System.Collections.Immutable;
using Akka.Actor;
using Mapr.Actors.Buyers;
using Mapr.Actors.Cluster.Wire;
using Mapr.Actors.Protocol;
using Mapr.Core;
using Mapr.Core.Questions;
using Mapr.Core.Strategies;

namespace Mapr.Actors.Cluster.Nodes;

/// <summary>
/// A node's share of one auction: the same groups of buyer actors as on one machine. To them it is the seller. It hands
/// out her questions, and sends the answers back together.
/// </summary>
internal sealed class BuyerHost(Frame first, IActorRef command, ClusterSettings settings)
    : NodeSession(first, command, settings)
{
    // By first buyer. A group's buyers are null until it has started them.
    private readonly Dictionary<int, (StrategyProfile Profile, IActorRef[]? Buyers)> groups = [];
    private readonly Queue<Questions> held = [];
    private readonly Dictionary<Ticket, int> buyersAsked = [];
    private Answers answers = new();
    private PriceBoard board = new([]);
    private PriceBoard pastBoard = new([]);
    private ImmutableList<PriceList> pastPrices = [];
    private TimeSpan silence;
    private int groupSize;
    private int buyersInMarket;
    private int groupsStarting;

    // A restarted group would have lost its buyers, and be waited on for ever.
    protected override SupervisorStrategy SupervisorStrategy() =>
        new ReportingSupervision(restarts: 0, (_, cause) => Fail(cause));

    protected override void OnMarket(StrategyProfile profile, List<int> buyers, MarketEnd last)
    {
        if (groups.Count == 0)
        {
            board = new PriceBoard(new long[profile.Market.Items.Count]);
            pastBoard = new PriceBoard(new long[profile.Market.Items.Count]);
            (groupSize, buyersInMarket) = (last.GroupSize, profile.Market.Buyers.Count);
        }

        foreach (int firstBuyer in buyers.Where(buyer => buyer % groupSize == 0))
        {
            groups.Add(firstBuyer, (profile, null));
            groupsStarting++;
            Context.ActorOf(Props.Create<BuyerGroupActor>(firstBuyer, groupSize)).Tell(new Enrol(profile));
        }

        Settings.Tell(FormattableString.Invariant($"Took {buyers.Count:N0} buyers for {Command}."));
    }

    protected override void OnWork(Message message)
    {
        if (message.Questions is { } questions)
        {
            held.Enqueue(questions);
            AskHeld();
        }
        else if (message.Allocation?.ToFinal(buyersInMarket) is { } final)
        {
            foreach (var group in Context.GetChildren())
            {
                group.Tell(final);
            }
        }
    }

    protected override void Handle(object message)
    {
        switch (message)
        {
            case GroupEnrolled(int firstBuyer, var buyers):
                groups[firstBuyer] = groups[firstBuyer] with { Buyers = buyers };
                groupsStarting--;
                AskHeld();
                break;
            case DemandReport report:
                Collect(report.ToWire());
                break;
            case BuyerCrashed crash:
                Collect(crash.ToWire());
                break;
            default:
                base.Handle(message);
                break;
        }
    }

    // Only here can a silent buyer be told from a silent network, so the seller leaves the waiting to her nodes.
    protected override void OnPulse()
    {
        base.OnPulse();
        if (buyersAsked.Count > 0 && groupsStarting == 0 && (silence += ClusterSettings.Pulse) > AnswerTimeout)
        {
            var timed = buyersAsked.Values.Where(buyer => !GroupOf(buyer).Profile[buyer].HasOwnTimeLimit);
            if (timed.Min(buyer => (int?)buyer) is { } silent)
            {
                throw AuctionFailedException.SilentBuyer(GroupOf(silent).Profile.Market.Buyers[silent], AnswerTimeout);
            }
        }
    }

    private void AskHeld()
    {
        while (groupsStarting == 0 && held.TryDequeue(out var batch))
        {
            foreach (var draw in batch.Draws)
            {
                ActorOf(draw.Recipient).Tell(draw.ToDraw());
            }

            var prices = board.Apply(batch.PriceChanges);
            pastPrices = pastPrices.AddRange(batch.PastPrices.Select(pastBoard.Apply));
            foreach (var query in batch.Queries.Select(query => query.ToQuery(batch, prices, pastPrices)))
            {
                buyersAsked[query.Ticket] = query.Question.Buyer;
                ActorOf(query.Question.Buyer).Tell(query);
            }
        }
    }

    private void Collect(Answers.Types.Reply reply)
    {
        silence = TimeSpan.Zero;
        buyersAsked.Remove(reply.ToTicket());
        answers.Replies.Add(reply);
        if (buyersAsked.Count == 0 || answers.Replies.Count == AuctionWire.MostPerMessage)
        {
            Send(new Message { Answers = answers });
            answers = new Answers();
        }
    }

    private IActorRef ActorOf(int buyer) => GroupOf(buyer).Buyers![buyer % groupSize];

    private (StrategyProfile Profile, IActorRef[]? Buyers) GroupOf(int buyer) => groups[buyer - (buyer % groupSize)];
}
