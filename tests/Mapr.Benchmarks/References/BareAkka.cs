using System.Diagnostics;
using Akka.Actor;
using Mapr.Actors;

namespace Mapr.Benchmarks.References;

/// <summary>What actors cost by themselves: start empty ones in groups, and put four questions to each.</summary>
internal static class BareAkka
{
    private const int GroupSize = 200;
    private const int QuestionsEach = 4;

    private static readonly object Question = new();

    public static async Task<TimeSpan> MeasureAsync(int actors)
    {
        var system = ActorSystem.Create("bare", ActorSettings.WithDefaults(null));
        var clock = Stopwatch.StartNew();
        var groups = Enumerable
            .Range(0, actors / GroupSize)
            .Select(_ => system.ActorOf(Props.Create<Group>()))
            .ToArray();
        for (int round = 0; round < QuestionsEach; round++)
        {
            await Task.WhenAll(groups.Select(group => group.Ask(Question)));
        }

        return clock.Elapsed;
    }

    internal sealed class Empty : UntypedActor
    {
        protected override void OnReceive(object message) => Sender.Tell(true);
    }

    internal sealed class Group : UntypedActor
    {
        private static readonly Props Member = Props.Create<Empty>();

        private readonly IActorRef[] members = [.. Enumerable.Range(0, GroupSize).Select(_ => Context.ActorOf(Member))];
        private IActorRef asker;
        private int awaited;

        protected override void OnReceive(object message)
        {
            if (message == Question)
            {
                (asker, awaited) = (Sender, members.Length);
                Array.ForEach(members, member => member.Tell(Question));
            }
            else if (--awaited == 0)
            {
                asker.Tell(true);
            }
        }
    }
}
