using Akka.Actor;
using Akka.Configuration;
using Akka.Dispatch;
using Akka.Dispatch.MessageQueues;

namespace Mapr.Actors.Buyers;

/// <summary>
/// An unbounded mailbox for an actor that seldom has two messages waiting. Akka's own starts with room for 32, which is
/// more than half of a buyer's memory. `mapr.conf` names it.
/// </summary>
internal sealed class SmallMailbox(Settings settings, Config config)
    : MailboxType(settings, config), IProducesMessageQueue<SmallMailbox.Messages>
{
    public const string Id = "mapr-buyer-mailbox";

    public override IMessageQueue Create(IActorRef owner, ActorSystem system) => new Messages();

    /// <summary>First in, first out: the oldest is held in place, and only those behind it need a queue.</summary>
    internal sealed class Messages : IMessageQueue, IUnboundedMessageQueueSemantics
    {
        private Envelope oldest;
        private Queue<Envelope>? later;
        private volatile int count;

        public bool HasMessages => count > 0;

        public int Count => count;

        // It locks itself, since a lock of its own would double its size. Only Akka's mailbox ever holds one of these.
        public void Enqueue(IActorRef receiver, Envelope envelope)
        {
            lock (this)
            {
                if (count == 0)
                {
                    oldest = envelope;
                }
                else
                {
                    (later ??= new(1)).Enqueue(envelope);
                }

                // This is also a memory barrier. Without it, an actor that is just going idle could miss the message.
                Interlocked.Increment(ref count);
            }
        }

        public bool TryDequeue(out Envelope envelope)
        {
            lock (this)
            {
                envelope = oldest;
                if (count == 0)
                {
                    return false;
                }

                (oldest, later) = --count == 0 ? (default, null) : (later!.Dequeue(), later);
                return true;
            }
        }

        public void CleanUp(IActorRef owner, IMessageQueue deadletters)
        {
            while (TryDequeue(out var envelope))
            {
                deadletters.Enqueue(owner, envelope);
            }
        }
    }
}
