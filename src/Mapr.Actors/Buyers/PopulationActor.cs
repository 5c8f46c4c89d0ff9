using Akka.Actor;
using Mapr.Actors.Protocol;
using Mapr.Core.Strategies;

namespace Mapr.Actors.Buyers;

/// <summary>
/// The buyer actors of one auction at a time. They stay alive for the next, and more start when it needs them.
/// </summary>
internal sealed class PopulationActor : ReceiveActor
{
    private readonly int groupSize;
    private readonly List<IActorRef> groups = [];
    private IActorRef requester = ActorRefs.Nobody;
    private IActorRef[] buyers = [];
    private StrategyProfile? profile;
    private int groupsInUse;
    private int awaited;

    public PopulationActor(int groupSize)
    {
        this.groupSize = groupSize;
        Receive<Enrol>(Enrol);
        Receive<GroupEnrolled>(group =>
        {
            for (int place = 0; place < group.Buyers.Length; place++)
            {
                if (profile!.BuyerAt(group.FirstBuyer + place) is var buyer and not Seating.Empty)
                {
                    buyers[buyer] = group.Buyers[place];
                }
            }

            awaited--;
            ReplyWhenReady();
        });
    }

    public static Props PropsFor(ActorSettings settings) => Props.Create<PopulationActor>(settings.GroupSize);

    // A restarted group would have lost its buyers, so its failure is the population's.
    protected override SupervisorStrategy SupervisorStrategy() =>
        new OneForOneStrategy(0, withinTimeMilliseconds: -1, _ => Directive.Escalate, loggingEnabled: false);

    private void Enrol(Enrol request)
    {
        requester = Sender;
        (profile, buyers) = (request.Profile, new IActorRef[request.Profile.Market.Buyers.Count]);
        awaited = groupsInUse = (int)((profile.Seats + (long)groupSize - 1) / groupSize);
        for (int group = 0; group < groupsInUse; group++)
        {
            if (group == groups.Count)
            {
                groups.Add(
                    Context.ActorOf(Props.Create<BuyerGroupActor>(group * groupSize, groupSize), $"group-{group}"));
            }

            groups[group].Tell(request);
        }

        ReplyWhenReady();
    }

    private void ReplyWhenReady()
    {
        if (awaited == 0)
        {
            requester.Tell(new Roster(buyers, groups[..groupsInUse]));
        }
    }
}
