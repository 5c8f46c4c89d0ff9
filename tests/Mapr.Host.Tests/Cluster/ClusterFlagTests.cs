namespace Mapr.Host.Tests.Cluster;

/// <summary>Each of these is refused before anything is bound or contacted.</summary>
public sealed class ClusterFlagTests : IDisposable
{
    private readonly Shell shell = new();

    [Theory]
    [InlineData("--listen machine-a.invalid:2552", "machine-a.invalid:2552 is not a loopback address")]
    [InlineData("--join machine-a.invalid:2552", "needs mutual TLS")]
    [InlineData("--listen 2552", "'--listen' must be HOST:PORT")]
    [InlineData("--listen 127.0.0.1:70000", "'--listen' must be HOST:PORT")]
    [InlineData("--join 127.0.0.1:0", "'--join' needs the port")]
    [InlineData("--slots -1", "'--slots' must be a whole number")]
    [InlineData("--lost-after soon", "'--lost-after' must be a duration")]
    [InlineData("--wait 10ms", "'--wait' must be a duration")]
    [InlineData("--tls-key a.key", "needs all three")]
    [InlineData("--tls-key a.key --tls-certificate a.crt --tls-authority b.crt", "read the PEM certificate b.crt")]
    [InlineData("--strategies missing.dll", "missing.dll, which does not exist")]
    public void A_node_with_bad_flags_says_which(string flags, string message) =>
        Shell.Run(["node", .. flags.Split(' ')]).Failed(2, message);

    [Theory]
    [InlineData("--cluster machine-a.invalid:2552", "needs mutual TLS")]
    [InlineData("--cluster nonsense", "'--cluster' must be HOST:PORT")]
    [InlineData("--wait 5s", "'--wait' needs --cluster")]
    public void A_run_with_bad_cluster_flags_says_which(string flags, string message) =>
        Shell.Run(["run", Shell.Paper, .. flags.Split(' ')]).Failed(2, message);

    [Theory]
    [InlineData("mapr-cluster.listen = \"machine-a.invalid:2552\"", "needs mutual TLS")]
    [InlineData("mapr-cluster.join = [\"machine-a.invalid:2552\"]", "needs mutual TLS")]
    [InlineData("mapr-cluster.slot = 2", "Did you mean 'slots'?")]
    public void A_configuration_file_is_held_to_the_same_rules(string text, string message) =>
        Shell.Run("node", "--config", shell.Write("node.conf", text)).Failed(2, message);

    public void Dispose() => shell.Dispose();
}
