using System.Globalization;
using Akka.Actor;
using Mapr.Actors.Protocol;
using Mapr.Core.Strategies;

namespace Mapr.Actors.Buyers;

/// <summary>
/// The parent of a range of buyer actors. It starts them, gives them their strategies, and gives a strategy back to any
/// that crashes. Each actor has a number, its seat. In a single auction a buyer's seat is her index. In a series she
/// keeps one seat from her arrival until she leaves.
/// </summary>
internal sealed class BuyerGroupActor(int firstSeat, int size) : UntypedActor
{
    private readonly List<IActorRef> seated = [];
    private readonly Props buyerProps = BuyerActor.PropsIn(Context.System);
    private StrategyProfile? enrolled;

    // The seller counts crashes and reports the one that matters, so restarts are neither limited nor logged here.
    protected override SupervisorStrategy SupervisorStrategy() =>
        new ReportingSupervision(int.MaxValue, (crashed, _) => SendStrategy(seated.IndexOf(crashed)));

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Enrol(var profile):
                Sender.Tell(new GroupEnrolled(firstSeat, Enrol(profile)));
                break;
            case FinalAllocation:
                seated.ForEach(buyer => buyer.Forward(message));
                break;
            default:
                Unhandled(message);
                break;
        }
    }

    private IActorRef[] Enrol(StrategyProfile profile)
    {
        (var before, enrolled) = (enrolled, profile);
        int count = Math.Min(size, profile.Seats - firstSeat);
        var results = profile.Seating?.Follows(before?.Seating) == true ? profile.Seating.Results : null;
        bool isSameMarket = before?.Market == profile.Market && (before.Seating, profile.Seating) is (null, null);
        for (int place = 0; place < count; place++)
        {
            if (place == seated.Count)
            {
                seated.Add(Context.ActorOf(buyerProps, (firstSeat + place).ToString(CultureInfo.InvariantCulture)));
            }

            int buyer = profile.BuyerAt(firstSeat + place);
            if (buyer != Seating.Empty && !profile.AllSincere)
            {
                // A program starts on every buyer's values now, and not one at a time as the seller asks.
                _ = profile[buyer].StartValues(profile.BuyerOf(buyer));
            }

            if (buyer != Seating.Empty && results?[buyer] is { } result)
            {
                seated[place].Tell(new NextLaunch(result, profile.BuyerOf(buyer)));
            }
            else if (!isSameMarket || before![buyer] != profile[buyer])
            {
                SendStrategy(place);
            }
        }

        return [.. seated.Take(count)];
    }

    // The actor of an empty seat is sent one too, so that it stops holding its last buyer's market in memory.
    private void SendStrategy(int place) => seated[place].Tell(
        enrolled!.BuyerAt(firstSeat + place) is var buyer and not Seating.Empty
        ? new UseStrategy(enrolled.BuyerOf(buyer), enrolled[buyer])
        : new UseStrategy(default, Strategy.Sincere));
}
