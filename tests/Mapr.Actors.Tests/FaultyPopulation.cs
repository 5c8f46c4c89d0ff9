using System.Collections.Concurrent;
using Akka.Actor;
using Mapr.Actors.Buyers;
using Mapr.Actors.Protocol;
using Mapr.Core.Questions;

namespace Mapr.Actors.Tests;

internal enum Fault
{
    Drop,
    Duplicate,
    Delay,
    Stray,
    KillBuyer,
    KillSeller,
}

/// <summary>Real buyers behind a seeded, unreliable post. It stands as the address of every one of them.</summary>
internal sealed class FaultyPopulation(ConcurrentDictionary<Fault, int> injected) : UntypedActor
{
    private readonly IActorRef population = Context.ActorOf(Props.Create<PopulationActor>(5));
    private readonly Random random = new(1);
    private readonly List<(IActorRef To, object Message)> delayed = [];
    private IReadOnlyList<IActorRef> buyers;
    private IActorRef supervisor;
    private int sellerKills;

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Enrol:
                (supervisor, sellerKills) = (Sender, 0);
                population.Tell(message);
                break;
            case Roster roster:
                buyers = roster.Buyers;
                supervisor.Tell(roster with { Buyers = [.. buyers.Select(_ => Self)] });
                break;
            case DemandQuery query when query.Question.Buyer < buyers.Count:
                var (buyer, seller) = (buyers[query.Question.Buyer], Sender);
                if (Injects(Fault.KillBuyer, oneIn: 10))
                {
                    buyer.Tell(Kill.Instance);
                }

                buyer
                    .Ask<DemandReport>(query, TimeSpan.FromSeconds(1))
                    .PipeTo(Self, success: report => new Reply(seller, report));
                break;
            case Reply(var to, var report):
                Deliver(to, report);
                break;
        }
    }

    private void Deliver(IActorRef seller, DemandReport report)
    {
        if (sellerKills < 2 && Injects(Fault.KillSeller, oneIn: 30))
        {
            sellerKills++;
            seller.Tell(Kill.Instance);
        }

        if (Injects(Fault.Stray, oneIn: 10))
        {
            // A lie with the right ticket but from a stranger, a ticket that was never issued, and noise.
            var lie = report with { Choices = [new Choice(Core.Markets.Item.Nothing, 0)], Horizon = Answer.Complete };
            seller.Tell(lie, population);
            seller.Tell(lie with { Ticket = report.Ticket with { Index = 9999 } });
            seller.Tell("noise");
        }

        bool isLate = Injects(Fault.Delay, oneIn: 60);
        if (isLate || Injects(Fault.Duplicate, oneIn: 5))
        {
            delayed.Add((seller, report));
        }

        if (!isLate && !Injects(Fault.Drop, oneIn: 60))
        {
            seller.Tell(report);
        }

        if (delayed.Count > 3)
        {
            int place = random.Next(delayed.Count);
            delayed[place].To.Tell(delayed[place].Message);
            delayed.RemoveAt(place);
        }
    }

    private bool Injects(Fault fault, int oneIn) =>
        random.Next(oneIn) == 0 && injected.AddOrUpdate(fault, 1, (_, count) => count + 1) > 0;

    private sealed record Reply(IActorRef Seller, DemandReport Report);
}
