using System.CommandLine;
using Mapr.Actors.Cluster;
using Mapr.Experiments.Hocon;
using Mapr.Experiments.Programs;
using Mapr.Experiments.Strategies;
using Mapr.Host.Running;

namespace Mapr.Host.Flags;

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
            Add("programs", "SCENARIO", "Allows the programs that this scenario names. May be repeated.");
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
        return given is not null && (FromFlag(parsed, "join").Exists ? true : throw given.Mistake("needs --cluster"));
    }

    /// <summary>The settings, and the users' code that a node may run.</summary>
    public (ClusterSettings Settings, AllowedCode Allowed) Read(ParseResult parsed, Job job)
    {
        var overrides = config.Apply(parsed, job);
        var file = overrides[ClusterKeys.Block];
        file.AllowOnly([.. ClusterSettings.Defaults.AsEnumerable().Select(entry => entry.Key)]);
        Setting Key(string key) => FromFlag(parsed, key).Exists ? FromFlag(parsed, key) : file[key];
        TimeSpan? Duration(string key) => Key(key).ToDuration(isFlag: FromFlag(parsed, key).Exists, job);

        // A command may share its machine and its configuration with a node, but not its port.
        var listen = new Setting("listen", ClusterSettings.Defaults.GetString("listen")).ToEndpoint();
        listen = Key("listen").Exists ? Key("listen").ToEndpoint() : listen;
        string[] Files(string key) => isNode ? [.. Key(key).Elements.Select(path => path.Text ?? "")] : [];
        var allowed = new AllowedCode(Files("strategies"), Files("programs"));
        var settings = new ClusterSettings
        {
            Config = config.WithLogging(overrides, parsed),
            Listen = isNode || FromFlag(parsed, "listen").Exists ? listen : listen with { Port = 0 },
            Contacts = [.. Key("join").Elements.Select(contact => contact.ToContact())],
            Strategies = !isNode ? job.Strategies : new StrategyLoader(allowed.Assemblies)
            {
                Programs = job.Own(new ProgramLauncher(allowed.ProgramScenarios, job.Cancellation)),
            },
            Progress = job,
            Tls = ClusterKeys.ToTls(Key("tls-certificate"), Key("tls-key"), Key("tls-authority")),
        };
        settings = settings with
        {
            LostAfter = Duration("lost-after") ?? settings.LostAfter,
            Wait = Duration("wait") ?? settings.Wait,
            Slots = Key("slots").Whole(0, 1024) is > 0 and int slots ? slots : settings.Slots,
        };
        settings.CheckAddresses();
        return (settings, allowed);
    }

    private void Add(string key, string value, string description, string? name = null) =>
        flagsByKey[key] = command.Flag<string[]>(name ?? key, description, value);

    private Setting FromFlag(ParseResult parsed, string key) =>
        flagsByKey.TryGetValue(key, out var flag) ? parsed.ReadAll(flag) : new(key);
}
