using Akka;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using Mapr.Actors.Cluster.Links;
using Mapr.Actors.Cluster.Wire;
using Mapr.Core;

namespace Mapr.Actors.Cluster;

/// <summary>Starts an actor system that others can reach, with safety settings that users cannot override.</summary>
internal static class ClusterSystem
{
    /// <summary>The one actor of a node that is reached by its path. Other releases greet it by this name.</summary>
    public const string Receptionist = "door";

    /// <summary>For the actors that show signs of life, which must not queue behind buyers.</summary>
    public const string Dispatcher = "akka.remote.default-remote-dispatcher";

    // Akka's reason for this shutdown is an internal type, known outside only by its exit code.
    private const int FailedHandshake = 79;

    // Akka picks the serializer by a number in the message, whatever the bindings say. Each of these would make or
    // load a type that the message names, so Mapr's own, which refuses, takes the place of them all.
    private static readonly string[] Replaced =
        ["json", "bytes", "primitive", "proto", "daemon-create", "akka-misc", "akka-system-msg", "reliable-delivery"];

    /// <summary>A node is a member of the cluster. A command is only a client, so its death disturbs nobody.</summary>
    public static ActorSystem Start(ClusterSettings settings, bool isMember)
    {
        settings.CheckAddresses();
        var config = Guards(settings, isMember).WithFallback(WithDefaults(settings.Config));
        _ = ActorSettings.From(config);
        var setup = ActorSystemSetup.Create(BootstrapSetup.Create().WithConfig(config));
        try
        {
            var system = ActorSystem.Create(
                "mapr", settings.Tls is { } tls ? setup.And(tls.ToSetup(settings.Note)) : setup);
            SurviveFailedHandshakes(system);
            return system;
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            throw new InvalidInputException(
                $"Cannot listen on {settings.Listen}: {failure.GetBaseException().Message}", failure);
        }
    }

    public static Config WithDefaults(Config overrides) =>
        ActorSettings.WithDefaults(overrides.WithFallback(ActorSettings.Embedded("cluster.conf")));

    public static Address OwnAddress(this ActorSystem system) => ((ExtendedActorSystem)system).Provider.DefaultAddress;

    public static ActorSelection ReceptionistOf(this ActorSystem system, Endpoint node) =>
        system.ActorSelection(new RootActorPath(node.ToAddress(system.OwnAddress())) / "user" / Receptionist);

    /// <summary>
    /// Akka closes a connection whose TLS handshake fails and, if this side opened it, shuts the whole system down. One
    /// peer that is dying or has the wrong certificate must not end the work with the others, so that is called off.
    /// </summary>
    private static void SurviveFailedHandshakes(ActorSystem system)
    {
        var shutdown = CoordinatedShutdown.Get(system);
        shutdown.AddTask(CoordinatedShutdown.PhaseBeforeServiceUnbind, "outlive-failed-handshakes", () =>
            shutdown.ShutdownReason.ExitCode == FailedHandshake
                ? Task.FromException<Done>(new OperationCanceledException())
                : Task.FromResult(Done.Instance));
    }

    private static Config Guards(ClusterSettings settings, bool isMember) => ConfigurationFactory.ParseString($$"""
        akka.actor {
          provider = {{(isMember ? "cluster" : "remote")}}
          serializers {
            {{string.Join('\n', Replaced.Select(name => $"{name} = \"{NameOf<WireSerializer>()}\""))}}
            no-null = "{{NameOf<NoNullSerializer>()}}"
            akka-containers = "{{NameOf<SelectionSerializer>()}}"
          }
        }
        akka.log-serializer-override-on-start = off
        akka.cluster.seed-nodes = []
        akka.coordinated-shutdown {
          phases.{{CoordinatedShutdown.PhaseBeforeServiceUnbind}}.recover = off
          run-by-actor-system-terminate = off
        }
        akka.remote {
          untrusted-mode = on
          trusted-selection-paths = [
            "/user/{{Receptionist}}", "/system/cluster/core/daemon", "/system/cluster/heartbeatReceiver"
          ]
          enabled-transports = ["akka.remote.dot-netty.tcp"]
          dot-netty.tcp {
            hostname = "{{settings.Listen.Host}}"
            public-hostname = "{{settings.Listen.Host}}"
            port = {{settings.Listen.Port}}
            enable-ssl = {{(settings.Tls is null ? "off" : "on")}}
            maximum-frame-size = {{Link.FrameSize}}b
          }
        }
        """);

    private static string NameOf<T>() => $"{typeof(T).FullName}, {typeof(T).Assembly.GetName().Name}";
}
