using Akka.Actor;
using Mapr.Actors.Cluster.Wire;
using Mapr.Actors.Protocol;
using Mapr.Core.Strategies;

namespace Mapr.Actors.Cluster.Coordinators;

/// <summary>
/// The buyers of one auction, in groups that are spread over the workers. The seller sends every buyer's questions to
/// this actor. A question holds all that is needed to answer it, so a lost worker's buyers are simply started on
/// another and asked again.
/// </summary>
internal sealed class ClusterPopulation(ClusterSettings settings)
    : CoordinatorActor(settings, Opening.Types.Work.Buyers)
{
    private readonly Dictionary<IActorRef, WorkerPartition> partitionsBySession = [];
    private readonly Dictionary<Ticket, DemandQuery> open = [];
    private readonly List<DemandQuery> unsent = [];
    private readonly List<int> unassignedGroups = [];
    private WorkerPartition?[] partitionOfGroup = [];
    private StrategyProfile? profile;
    private IActorRef seller = ActorRefs.Nobody;
    private long batch;

    protected override bool WantsWorkers => unassignedGroups.Count > 0;

    protected override void Fail(Exception cause) => Context.Parent.Tell(new AuctionAbandoned(cause));

    protected override void Handle(object message)
    {
        switch (message)
        {
            case RelayedQuestions relayed:
                relayed.Queries.ForEach(Hold);
                Settings.Traffic.CountRoundTrip();
                SendUnsent();
                break;
            case LotteryDraw draw:
                PartitionOf(draw.Recipient)?.Post(draw);
                break;
            case FinalAllocation final:
                Close(final);
                break;
            case Enrol request:
                Enrol(request.Profile);
                break;
            default:
                base.Handle(message);
                break;
        }
    }

    // Groups go to the workers in turn. The seller asks consecutive buyers together, so all the workers then have work.
    protected override void OnWorkers(Worker[] workers)
    {
        var groupsByWorker = unassignedGroups.Order().Index()
            .GroupBy(group => group.Index % workers.Length, group => group.Item);
        foreach (var groups in groupsByWorker)
        {
            var session = SessionWith(workers[groups.Key]);
            var partition = partitionsBySession.GetValueOrDefault(session) ?? new WorkerPartition(session);
            partitionsBySession[session] = partition;
            partition.Groups.AddRange(groups);
            partition.Send(MarketEncoder.Of(profile!, BuyersIn(groups), Settings.Strategies, Actors.GroupSize));
            foreach (int group in groups)
            {
                partitionOfGroup[group] = partition;
            }
        }

        unassignedGroups.Clear();
        SendUnsent();
    }

    protected override void OnMessage(IActorRef session, Message message)
    {
        var answers = message.Answers;
        var awaited = answers.ToReplies().Where((_, place) => open.Remove(answers.TicketAt(place)));
        seller.Tell(new RelayedReplies([.. awaited]));
    }

    protected override void OnLost(IActorRef session)
    {
        if (partitionsBySession.Remove(session, out var lost))
        {
            var unanswered = open.Values.Where(query => PartitionOf(query.Question.Buyer) == lost);
            unsent.AddRange([.. unanswered.Except(unsent)]);
            lost.Groups.ForEach(group => partitionOfGroup[group] = null);
            unassignedGroups.AddRange(lost.Groups);
        }
    }

    private void Enrol(StrategyProfile next)
    {
        CloseSessions();
        int buyers = next.Market.Buyers.Count;
        (profile, batch) = (next, 0);
        partitionOfGroup = new WorkerPartition?[(buyers + (long)Actors.GroupSize - 1) / Actors.GroupSize];
        unassignedGroups.AddRange(Enumerable.Range(0, partitionOfGroup.Length));
        FindWorkers();
        Sender.Tell(new Roster([.. Enumerable.Repeat(Self, buyers)], [Self]) { Relay = Self });
    }

    private void Hold(DemandQuery query)
    {
        // A restarted seller leaves a batch unfinished.
        if (query.Ticket.Batch != batch)
        {
            open.Clear();
            unsent.Clear();
        }

        (seller, batch) = (Sender, query.Ticket.Batch);
        open[query.Ticket] = query;
        unsent.Add(query);
    }

    private void SendUnsent()
    {
        foreach (var queries in unsent.GroupBy(query => PartitionOf(query.Question.Buyer)))
        {
            queries.Key?.Ask(queries);
        }

        unsent.RemoveAll(query => PartitionOf(query.Question.Buyer) is not null);
    }

    private void Close(FinalAllocation final)
    {
        foreach (var partition in partitionsBySession.Values)
        {
            partition.Send(new Message { Allocation = final.ToWire(BuyersIn(partition.Groups)) });
        }

        partitionsBySession.Clear();
        unassignedGroups.Clear();
    }

    private WorkerPartition? PartitionOf(int buyer) => partitionOfGroup[buyer / Actors.GroupSize];

    private IEnumerable<int> BuyersIn(IEnumerable<int> groups)
    {
        var (size, count) = (Actors.GroupSize, profile!.Market.Buyers.Count);
        return groups.SelectMany(group => Enumerable.Range(group * size, Math.Min(size, count - (group * size))));
    }
}
