using System.Globalization;
using Akka.Actor;
using Mapr.Actors.Protocol;
using Mapr.Core.Strategies;

namespace Mapr.Actors.Buyers;

/// <summary>
/// The parent of a run of buyers. It starts them, gives them their strategies and restarts any that crash.
/// </summary>
internal sealed class BuyerGroupActor(int firstBuyer, int size) : UntypedActor
{
    // The seller counts crashes and reports the one that matters, so restarts are neither limited nor logged here.
    private static readonly OneForOneStrategy RestartAlways = new(
        -1,
        -1,
        _ => Directive.Restart,
        loggingEnabled: false);

    private readonly List<IActorRef> buyers = [];
    private StrategyProfile? enrolled;
    private int revision;

    protected override SupervisorStrategy SupervisorStrategy() => RestartAlways;

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Enrol(var profile):
                Sender.Tell(new GroupEnrolled(firstBuyer, Enrol(profile)));
                break;
            case FinalAllocation:
                buyers.ForEach(buyer => buyer.Forward(message));
                break;
            default:
                Unhandled(message);
                break;
        }
    }

    private IActorRef[] Enrol(StrategyProfile profile)
    {
        int count = Math.Min(size, profile.Market.Buyers.Count - firstBuyer);
        revision++;
        for (int place = 0, buyer = firstBuyer; place < count; place++, buyer++)
        {
            if (place == buyers.Count)
            {
                buyers.Add(Context.ActorOf(BuyerActor.Props, buyer.ToString(CultureInfo.InvariantCulture)));
            }

            if (enrolled?.Market != profile.Market || enrolled[buyer] != profile[buyer])
            {
                buyers[place].Tell(new UseStrategy(new Buyer(profile.Market, buyer), profile[buyer], revision));
            }
        }

        enrolled = profile;
        return [.. buyers.Take(count)];
    }
}
