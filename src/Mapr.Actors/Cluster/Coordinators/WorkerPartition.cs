using Akka.Actor;
using Mapr.Actors.Cluster.Wire;
using Mapr.Actors.Protocol;
using Mapr.Core.Questions;

namespace Mapr.Actors.Cluster.Coordinators;

/// <summary>One worker's part of an auction: its groups of buyers, and what has been sent to it so far.</summary>
internal sealed class WorkerPartition(IActorRef session)
{
    private readonly List<LotteryDraw> draws = [];
    private PriceList? pricesSent;
    private int pastRoundsSent;

    /// <summary>The groups of buyers that live there.</summary>
    public List<int> Groups { get; } = [];

    public void Send(params IEnumerable<Message> messages) => session.Tell(messages, ActorRefs.NoSender);

    /// <summary>Nobody waits for a draw to arrive, so it travels with the next questions.</summary>
    public void Post(LotteryDraw draw) => draws.Add(draw);

    /// <summary>Sends questions of one batch, which share their round and prices.</summary>
    public void Ask(IEnumerable<DemandQuery> queries)
    {
        foreach (var part in queries.Chunk(AuctionWire.MostPerMessage))
        {
            var questions = new Questions
            {
                Batch = part[0].Ticket.Batch,
                Round = part[0].Round,
                PriceChanges = part[0].Prices.ChangesSince(pricesSent),
                Draws = { draws.Select(draw => draw.ToWire()) },
            };
            Array.ForEach(part, questions.Add);
            var past = part.Select(query => query.History?.Prices).MaxBy(prices => prices?.Count) ?? [];
            for (; pastRoundsSent < past.Count; pastRoundsSent++)
            {
                var before = pastRoundsSent == 0 ? null : past[pastRoundsSent - 1];
                questions.PastPrices.Add(past[pastRoundsSent].ChangesSince(before));
            }

            pricesSent = part[0].Prices;
            draws.Clear();
            Send(new Message { Questions = questions });
        }
    }
}
