using System.CommandLine;
using System.Text.Json.Nodes;
using Mapr.Actors;
using Mapr.Actors.Cluster;
using Mapr.Host.Commands;
using Mapr.Host.Running;
using Mapr.Host.Scenarios;

namespace Mapr.Host.Cluster;

/// <summary>The flags of `mapr node` and those that go with --cluster. Each overrides a key of cluster.conf.</summary>
internal sealed class ClusterFlags
{
    private readonly Dictionary<string, Option<string[]>> flagsByKey = [];
    private readonly Command command;
    private readonly ConfigFlags config;
    private readonly bool isNode;

    private ClusterFlags(Command command, ConfigFlags config, bool isNode)
    {
        (this.command, this.config, this.isNode) = (command, config, isNode);
        if (isNode)
        {
            Add("listen", "HOST:PORT", "This node's address. Port 0 takes a free one. [default: 127.0.0.1:2552]");
            Add("join", "HOST:PORT", "A node of the cluster to join. May be repeated. [default: start a cluster]");
            Add("slots", "N", "The most runs of an experiment side by side. [default: one for each core]");
            Add("strategies", "FILE.dll", "Installs the strategies of an assembly. May be repeated.");
        }
        else
        {
            Add("join", "HOST:PORT", "Use the workers of this node's cluster. May be repeated.", name: "cluster");
            Add("listen", "HOST:PORT", "With --cluster: where workers reach this command. [default: 127.0.0.1:0]");
        }

        Add("tls-certificate", "FILE", "This process's certificate for the cluster, as PEM.");
        Add("tls-key", "FILE", "The certificate's private key, as PEM.");
        Add("tls-authority", "FILE", "The certificate of the cluster's authority, as PEM.");
        Add("lost-after", "DURATION", "A peer in the cluster that is silent for this long is lost. [default: 10s]");
        Add("wait", "DURATION", "How long to wait when no node answers. [default: 30s]");
    }

    public static ClusterFlags ForNode(Command command) => new(command, new ConfigFlags(command), isNode: true);

    public static ClusterFlags ForCommand(Command command, ConfigFlags config) => new(command, config, isNode: false);

    /// <summary>Whether a command is to use a cluster. The other flags would be ignored without one.</summary>
    public bool IsGiven(ParseResult parsed)
    {
        var given = flagsByKey.Keys.Select(key => FromFlag(parsed, key)).FirstOrDefault(flag => flag.Exists);
        return !given.Exists || FromFlag(parsed, "join").Exists ? given.Exists : throw given.Mistake("needs --cluster");
    }

    public ClusterSettings Read(ParseResult parsed, Job job)
    {
        var overrides = config.ReadOverrides(parsed, job);
        var defaults = ClusterKeys.In(ActorSettings.Embedded("cluster.conf"), "cluster.conf");
        var file = ClusterKeys.In(overrides, "--config");
        file.AllowOnly([.. defaults.Keys]);
        Setting Key(string key) => FromFlag(parsed, key) is { Exists: true } flag ? flag
            : file[key].Exists ? file[key]
            : defaults[key];

        // A command may share its machine and its configuration with a node, but not its port.
        var listen = Key("listen").ToEndpoint();
        var settings = new ClusterSettings
        {
            Config = config.WithLogging(overrides, parsed),
            Listen = isNode || FromFlag(parsed, "listen").Exists ? listen : listen with { Port = 0 },
            Contacts = [.. Key("join").Elements.Select(contact => contact.ToContact())],
            OwnStrategies = new InstalledStrategies(isNode ? Key("strategies").Elements : []),
            Tell = job.Tell,
            Tls = ClusterKeys.ToTls(Key("tls-certificate"), Key("tls-key"), Key("tls-authority")),
            LostAfter = Key("lost-after").ToDuration(),
            Wait = Key("wait").ToDuration(),
            Slots = Key("slots").Whole(0, 1024) is > 0 and int slots ? slots : Environment.ProcessorCount,
        };
        settings.CheckAddresses();
        return settings;
    }

    private void Add(string key, string value, string description, string? name = null) =>
        flagsByKey[key] = command.Flag<string[]>(name ?? key, description, value);

    private Setting FromFlag(ParseResult parsed, string key)
    {
        var flag = flagsByKey.GetValueOrDefault(key);
        JsonNode? given = (flag is null ? null : parsed.GetValue(flag)) switch
        {
            null or [] => null,
            [var one] => one,
            var many => new JsonArray([.. many.Select(text => JsonValue.Create(text))]),
        };
        return new Setting(given, Flags.Source, flag?.Name ?? key);
    }
}
