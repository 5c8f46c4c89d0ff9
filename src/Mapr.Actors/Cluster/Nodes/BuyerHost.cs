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
/// A node's part of one auction. It starts the same groups of buyer actors as on one machine, hands them the seller's
/// questions, and sends their answers back.
/// </summary>
internal sealed class BuyerHost(Frame first, IActorRef command, ClusterSettings settings)
    : NodeSession(first, command, settings)
{
    // By first buyer. A group's buyers are null until it has started them.
    private readonly Dictionary<int, (StrategyProfile Profile, IActorRef[]? Buyers)> groups = [];
    private readonly Queue<Questions> waitingBatches = [];
    private readonly Dictionary<Ticket, int> buyersAsked = [];
    private readonly IActorRef collector = Context.ActorOf(Props.Create<AnswerCollector>(), "answers");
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

        Settings.Note(FormattableString.Invariant($"Took {buyers.Count:N0} buyers for {Command}."));
    }

    protected override void OnWork(Message message)
    {
        if (message.Questions is { } questions)
        {
            waitingBatches.Enqueue(questions);
            AskWaitingBatches();
        }
        else if (message.Allocation?.ToFinal(buyersInMarket) is { } final)
        {
            foreach (var group in Context.GetChildren().Except([collector]))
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
                AskWaitingBatches();
                break;
            case Answers answers:
                PassOn(answers);
                break;
            default:
                base.Handle(message);
                break;
        }
    }

    // Only here can a silent buyer be told from a silent network, so the nodes keep the time limit.
    protected override void OnPulse()
    {
        base.OnPulse();
        collector.Tell(AnswerCollector.Flush);
        if (buyersAsked.Count > 0 && groupsStarting == 0 && silence > AnswerTimeout)
        {
            var timed = buyersAsked.Values.Where(buyer => !GroupOf(buyer).Profile[buyer].HasOwnTimeLimit);
            if (timed.Min(buyer => (int?)buyer) is { } silent)
            {
                throw AuctionFailedException.SilentBuyer(GroupOf(silent).Profile.Market.Buyers[silent], AnswerTimeout);
            }
        }

        // Counted after the check, because replies that the collector holds arrive only after this pulse.
        silence += buyersAsked.Count > 0 && groupsStarting == 0 ? ClusterSettings.Pulse : TimeSpan.Zero;
    }

    private void AskWaitingBatches()
    {
        while (groupsStarting == 0 && waitingBatches.TryDequeue(out var batch))
        {
            foreach (var draw in batch.Draws)
            {
                ActorOf(draw.Recipient).Tell(draw.ToDraw());
            }

            collector.Tell(new AnswerCollector.Expect(batch.Indexes.Count));
            var prices = board.Apply(batch.PriceChanges);
            pastPrices = pastPrices.AddRange(batch.PastPrices.Select(pastBoard.Apply));
            foreach (var query in batch.ToQueries(prices, pastPrices))
            {
                buyersAsked[query.Ticket] = query.Question.Buyer;
                ActorOf(query.Question.Buyer).Tell(query, collector);
            }
        }
    }

    private void PassOn(Answers answers)
    {
        silence = TimeSpan.Zero;
        for (int place = 0; place < answers.Indexes.Count; place++)
        {
            buyersAsked.Remove(answers.TicketAt(place));
        }

        Send(new Message { Answers = answers });
    }

    private IActorRef ActorOf(int buyer) => GroupOf(buyer).Buyers![buyer % groupSize];

    private (StrategyProfile Profile, IActorRef[]? Buyers) GroupOf(int buyer) => groups[buyer - (buyer % groupSize)];
}
