using Akka.Actor;
using Mapr.Actors.Buyers;

namespace Mapr.Actors.Tests;

public class SmallMailboxTests
{
    [Fact]
    public async Task Every_message_arrives_once_and_in_its_senders_order()
    {
        const int Senders = 3, Each = 20_000;
        var messages = new SmallMailbox.Messages();
        var sending = Enumerable.Range(0, Senders).Select(sender => Task.Run(() =>
        {
            for (int number = 0; number < Each; number++)
            {
                messages.Enqueue(ActorRefs.Nobody, new Envelope((sender, number), ActorRefs.Nobody));
            }
        })).ToArray();

        int[] received = new int[Senders];
        while (!sending.All(sender => sender.IsCompleted) || messages.HasMessages)
        {
            if (messages.TryDequeue(out var envelope))
            {
                var (sender, number) = ((int, int))envelope.Message;
                Assert.Equal(received[sender]++, number);
            }
        }

        await Task.WhenAll(sending);
        Assert.All(received, count => Assert.Equal(Each, count));
    }
}
