using Akka.Actor;
using Mapr.Actors.Cluster.Wire;
using Mapr.Actors.Protocol;
using Mapr.Core.Strategies;

namespace Mapr.Actors.Cluster.Coordinators;

/// <summary>
/// The buyers of one auction, in groups dealt out to the workers. To the seller this actor is every one of them. Buyers
/// remember nothing between questions, so those of a lost worker are simply made again elsewhere and asked again.
/// </summary>
internal sealed class ClusterPopulation(ClusterSettings settings)
    : CoordinatorActor(settings, Opening.Types.Work.Buyers)
{
    private readonly Dictionary<IActorRef, WorkerPartition> sharesBySession = [];
    private readonly Dictionary<Ticket, DemandQuery> open = [];
    private readonly List<DemandQuery> unsent = [];
    private readonly List<int> unassignedGroups = [];
    private WorkerPartition?[] homes = [];
    private StrategyProfile? profile;
    private IActorRef seller = ActorRefs.Nobody;
    private long batch;

    protected override bool WantsWorkers => unassignedGroups.Count > 0;

    protected override void Fail(Exception cause) => Context.Parent.Tell(new AuctionAbandoned(cause));

    protected override void Handle(object message)
    {
        switch (message)
        {
            case DemandQuery query:
                Hold(query);
                break;
            case EndOfBatch:
                Settings.Traffic.CountRoundTrip();
                SendUnsent();
                break;
            case LotteryDraw draw:
                HomeOf(draw.Recipient)?.Post(draw);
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

    // Dealt in turn, because the seller asks consecutive buyers together and every worker should have some of them.
    protected override void OnWorkers(Worker[] workers)
    {
        var hands = unassignedGroups.Order().Index()
            .GroupBy(group => group.Index % workers.Length, group => group.Item);
        foreach (var hand in hands)
        {
            var session = SessionWith(workers[hand.Key]);
            var share = sharesBySession[session] = sharesBySession.GetValueOrDefault(session) ?? new WorkerPartition(session);
            share.Groups.AddRange(hand);
            share.Send(MarketShipment.Of(profile!, BuyersIn(hand), Settings.Strategies, Actors.GroupSize));
            foreach (int group in hand)
            {
                homes[group] = share;
            }
        }

        unassignedGroups.Clear();
        SendUnsent();
    }

    protected override void OnMessage(IActorRef session, Message message)
    {
        foreach (var reply in message.Answers.Replies.Where(reply => open.Remove(reply.ToTicket())))
        {
            seller.Tell(reply.ToReport());
        }
    }

    protected override void OnLost(IActorRef session)
    {
        if (sharesBySession.Remove(session, out var lost))
        {
            unsent.AddRange(open.Values.Where(query => HomeOf(query.Question.Buyer) == lost).Except(unsent).ToList());
            lost.Groups.ForEach(group => homes[group] = null);
            unassignedGroups.AddRange(lost.Groups);
        }
    }

    private void Enrol(StrategyProfile next)
    {
        CloseSessions();
        int buyers = next.Market.Buyers.Count;
        (profile, batch) = (next, 0);
        homes = new WorkerPartition?[(buyers + (long)Actors.GroupSize - 1) / Actors.GroupSize];
        unassignedGroups.AddRange(Enumerable.Range(0, homes.Length));
        CallWorkers();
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
        foreach (var queries in unsent.GroupBy(query => HomeOf(query.Question.Buyer)))
        {
            queries.Key?.Ask(queries);
        }

        unsent.RemoveAll(query => HomeOf(query.Question.Buyer) is not null);
    }

    private void Close(FinalAllocation final)
    {
        foreach (var share in sharesBySession.Values)
        {
            share.Send(new Message { Allocation = final.ToWire(BuyersIn(share.Groups)) });
        }

        sharesBySession.Clear();
        unassignedGroups.Clear();
    }

    private WorkerPartition? HomeOf(int buyer) => homes[buyer / Actors.GroupSize];

    private IEnumerable<int> BuyersIn(IEnumerable<int> groups)
    {
        var (size, count) = (Actors.GroupSize, profile!.Market.Buyers.Count);
        return groups.SelectMany(group => Enumerable.Range(group * size, Math.Min(size, count - (group * size))));
    }
}
