using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Configuration;
using Mapr.Actors.Cluster;
using Mapr.Actors.Cluster.Wire;
using Mapr.Core;
using Mapr.Core.Auction;
using Mapr.Core.Strategies;

namespace Mapr.Actors.Tests.Cluster;

public sealed class GuardTests
{
    private static readonly StrategyProfile Profile = new(new RandomMarkets().Make(1));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task No_serializer_on_the_receiving_side_looks_for_a_type_that_a_peer_names(bool isMember)
    {
        ConcurrentBag<string> sought = [];
        ResolveEventHandler note = (_, search) =>
        {
            sought.Add(search.Name);
            return null;
        };
        AppDomain.CurrentDomain.AssemblyResolve += note;
        var system = ClusterSystem.Start(Peers.Settings(), isMember);
        byte[] json = """{ "$type": "Absent.Type, NamedByPeer" }"""u8.ToArray();

        var read = from id in Enumerable.Range(0, 100).Append(7701)
                   from manifest in new[] { "", "Absent.Type, NamedByPeer" }
                   where Record.Exception(() => system.Serialization.Deserialize(json, id, manifest)) is null
                   select id;

        Assert.Empty(read);
        Assert.DoesNotContain(sought, name => name.Contains("NamedByPeer"));
        Assert.All([1, 2, 3, 4, 16, 17, 22, 36], id => Assert.Contains("Cannot find serializer",
            Assert.Throws<SerializationException>(() => system.Serialization.Deserialize([], id, "")).Message));
        AppDomain.CurrentDomain.AssemblyResolve -= note;
        await system.Terminate();
    }

    [Fact]
    public Task A_node_makes_no_object_and_deploys_no_actor_for_a_plain_Akka_peer() => Peers.WithNode(async node =>
    {
        var peer = ActorSystem.Create("mapr", ConfigurationFactory.ParseString($$"""
            akka.actor.provider = remote
            akka.actor.serializers.mapr = "{{typeof(WireSerializer).AssemblyQualifiedName}}"
            akka.actor.serialization-bindings { "{{typeof(Greeting).FullName}}, Mapr.Actors" = mapr }
            akka.remote.dot-netty.tcp { hostname = "127.0.0.1", port = 0 }
            """).WithFallback(ActorSettings.WithDefaults(null)));
        var there = new RemoteScope(node.ToAddress(peer.OwnAddress()));

        peer.ReceptionistOf(node).Tell(new Canary());
        peer.ActorOf(Props.Create<CanaryActor>().WithDeploy(new Deploy(there)));

        // The node reads a connection in order, so its reply shows that it has dealt with both.
        var reply = await peer.ReceptionistOf(node).Ask<Greeting>(new Greeting(), Peers.Patience);
        Assert.Equal((node.ToString(), 1), (reply.Address, Canary.Made));
        await peer.Terminate();
    });

    [Fact]
    public Task A_node_and_a_command_of_another_version_are_refused_by_name() => Peers.WithNode(async node =>
    {
        var other = Peers.Settings(node) with { Version = "0.9" };
        await using var engine = ClusterClient.StartEngine(other);

        var joining = await Assert.ThrowsAsync<InvalidInputException>(() => ClusterNode.RunAsync(other, null, default));
        var running = await Assert.ThrowsAsync<InvalidInputException>(() => engine.RunAsync(Profile, new()));

        Assert.Contains($"The node at {node} runs Mapr {Peers.Settings().Version}, but this is 0.9.", joining.Message);
        Assert.Equal(joining.Message, running.Message);
    });

    [Fact]
    public Task One_engine_holds_many_auctions_with_the_direct_outcomes() => Peers.WithNode(async node =>
    {
        await using var engine = ClusterClient.StartEngine(Peers.Settings(node));
        for (int seed = 1; seed <= 20; seed++)
        {
            var market = new RandomMarkets().Make(seed);
            var settings = new AuctionSettings { Seed = (ulong)seed, Order = (AuctionOrder)(seed % 2) };
            Outcomes.AssertSame(market.Run(settings), await engine.RunAsync(new StrategyProfile(market), settings));
        }
    });

    [Fact]
    public async Task Waiting_for_a_node_is_not_blamed_on_a_buyer()
    {
        using var deaf = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        deaf.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var contact = Endpoint.TryParse($"{deaf.LocalEndPoint}").Value;
        await using var engine = ClusterClient.StartEngine(Peers.Settings(contact) with
        {
            Config = "mapr { answer-timeout = 20ms, resend-after = 10ms }",
            Wait = TimeSpan.FromSeconds(1),
        });

        var failure = await Assert.ThrowsAsync<AuctionFailedException>(() => engine.RunAsync(Profile, new()));

        Assert.StartsWith($"No node answered at {deaf.LocalEndPoint} within 1 s.", failure.Message);
    }

    public sealed class Canary
    {
        private static int made;

        public Canary() => Interlocked.Increment(ref made);

        public static int Made => made;
    }

    public sealed class CanaryActor : ReceiveActor
    {
        public CanaryActor() => _ = new Canary();
    }
}
