using Akka.Actor;
using Mapr.Actors.Cluster.Links;
using Mapr.Actors.Cluster.Wire;
using Mapr.Core.Strategies;

namespace Mapr.Actors.Cluster.Nodes;

/// <summary>A node's end of a session: it takes in markets, and tells the command of any failure.</summary>
internal abstract class NodeSession(Frame first, IActorRef command, ClusterSettings settings)
    : SessionActor(first.Session, command, settings)
{
    private MarketDecoder? decoder;
    private bool hasFailed;

    /// <summary>The command's, so that a slow strategy gets the same patience everywhere.</summary>
    protected TimeSpan AnswerTimeout { get; } = TimeSpan.FromMilliseconds(first.Opening.AnswerTimeoutMs);

    protected Endpoint Command { get; } = Endpoint.Of(command.Path.Address);

    protected abstract void OnMarket(StrategyProfile profile, List<int> buyers, MarketEnd last);

    protected abstract void OnWork(Message message);

    protected sealed override void OnMessage(Message message)
    {
        switch (message)
        {
            case var _ when hasFailed:
                break;
            case { MarketHead: { } head }:
                decoder = new MarketDecoder(head, Settings.Strategies);
                break;
            case { Rows: { } rows } when decoder is not null:
                decoder.Add(rows);
                break;
            case { MarketEnd: { } last } when decoder is not null:
                OnMarket(decoder.Finish(), decoder.Buyers, last);
                decoder = null;
                break;
            default:
                OnWork(message);
                break;
        }
    }

    protected sealed override void Fail(Exception cause)
    {
        if (!hasFailed)
        {
            (hasFailed, decoder) = (true, null);
            Settings.Note($"The work of {Command} failed: {cause.Message}");
            Send(new Message { Failure = cause.ToWire() });
        }
    }
}
