using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using static Mapr.Host.Tests.Cluster.Comparison;

namespace Mapr.Host.Tests.Cluster;

[Collection(Workers.Collection)]
public sealed class TlsTests : IDisposable
{
    private readonly Shell shell = new();

    private string Scenario => shell.Write("experiment.conf", "generate { buyers = 30, items = 5 }");

    [Fact]
    public async Task A_node_refuses_peers_without_its_authoritys_certificate_and_goes_on_serving_those_with_one()
    {
        var (ours, theirs) = (new Authority(shell, "ours"), new Authority(shell, "theirs"));

        // With these, a node drops a silent connection only because it refuses it.
        string patient = shell.Write(
            "patient.conf", "akka.remote { handshake-timeout = 600s, dot-netty.tcp.connection-timeout = 600s }");
        using var workers = new Workers([.. ours.FlagsFor("member"), "--config", patient]);
        var node = workers.Form(2)[0];
        string[] knock = [.. Auction(Shell.Paper), "--cluster", node.Address, "--wait", "2s"];

        Shell.Run(knock).Failed(3, "No node answered", "TLS");

        // The stranger trusts the node, so the refusal is the node's.
        Shell.Run([.. knock, .. theirs.FlagsFor("stranger", ours)]).Failed(3, "No node answered");
        node.Await("Refused the certificate of .*: it is not signed by this cluster's authority");

        await ConnectWithoutCertificateUntilDropped(node.Address);

        Assert.DoesNotContain("Took", node.Log + workers[1].Log);
        AssertAsLocal(Shell.Paper, Shell.Run([.. Auction(Shell.Paper), .. workers.Flags]));
    }

    [Fact]
    public void Whoever_refuses_the_only_node_says_why_once_and_ends_after_the_stated_wait()
    {
        using var strangers = new Workers(new Authority(shell, "theirs").FlagsFor("stranger"));
        string node = strangers.Form(1)[0].Address;
        string[] flags = [.. new Authority(shell, "ours").FlagsFor("member"), "--wait", "5s"];
        using MaprProcess auction = new([.. Auction(Shell.Paper), "--cluster", node, .. flags]),
            experiment = new([.. shell.Experiment(Scenario), "--cluster", node, .. flags]),
            joiner = new(["node", "--listen", "127.0.0.1:0", "--join", node, .. flags]);

        Assert.All([auction, experiment, joiner], process =>
        {
            Assert.Equal(3, process.AwaitExit());
            Assert.Collection(
                process.Log.Trim().Split('\n').Where(line => !line.Contains("Listening on")),
                line => Assert.Equal(
                    $"mapr: Refused the certificate of {node}: it is not signed by this cluster's authority.", line),
                line => Assert.StartsWith($"mapr: No node answered at {node} within 5 s.", line));
        });
    }

    [Fact]
    public void A_worker_that_comes_back_under_another_authority_disturbs_neither_command_nor_node()
    {
        var gate = new Gate(shell);
        string scenario = shell.Write("gated.conf", $$"""
            generate { buyers = 30, items = 5 }
            replications = 4
            strategies = [{{gate.Rule("buyers = [b1]")}}]
            """);
        using var workers = new Workers(new Authority(shell, "ours").FlagsFor("member"));
        using var strangers = new Workers(new Authority(shell, "theirs").FlagsFor("stranger"));
        workers.Form(2);
        using var experiment = new MaprProcess([.. shell.Experiment(scenario), .. workers.Flags, .. gate.Patience]);
        gate.AwaitArrival(workers[0]);

        workers[1].Kill();
        strangers.Start(workers[1].Address);
        workers[0].Await($"Refused the certificate of {workers[1].Address}");
        experiment.Await($"Refused the certificate of {workers[1].Address}");
        gate.Open();

        Assert.Equal(0, experiment.AwaitExit());
        shell.AssertFilesAsLocal(scenario);
        Assert.DoesNotContain("cut off", workers[0].Log);
    }

    [UnixFact]
    public void A_node_that_has_refused_a_peer_still_comes_back_after_a_freeze_and_still_stops()
    {
        using var strangers = new Workers(new Authority(shell, "theirs").FlagsFor("stranger"));
        using var workers = new Workers([.. new Authority(shell, "ours").FlagsFor("member"), "--lost-after", "3s"]);
        workers.Form(2)[1].Kill();
        strangers.Start(workers[1].Address);
        var (refuser, other) = (workers[0], workers.Start());
        refuser.Await($"Refused the certificate of {workers[1].Address}");
        string both = string.Join(", ", new[] { refuser.Address, other.Address }.OrderBy(Port));
        other.Await($"in a cluster of 2: {both}");

        refuser.Signal("STOP");
        other.Await("in a cluster of 1");
        refuser.Signal("CONT");

        other.Await($"in a cluster of 2: {both}");
        refuser.Signal("TERM");
        Assert.Equal(130, refuser.AwaitExit());

        static int Port(string address) => IPEndPoint.Parse(address).Port;
    }

    [Fact]
    public void A_certificate_that_its_own_authority_did_not_sign_is_bad_input()
    {
        string[] flags = new Authority(shell, "ours").FlagsFor("member");
        flags[^1] = shell.Write("other.crt", new Authority(shell, "theirs").Pem);

        Shell.Run(["node", "--listen", "127.0.0.1:0", .. flags]).Failed(2, "member.crt is not valid under");
    }

    public void Dispose() => shell.Dispose();

    private static async Task ConnectWithoutCertificateUntilDropped(string address)
    {
        using var client = new TcpClient();
        await client.ConnectAsync(IPEndPoint.Parse(address));
        await using var stream = new SslStream(client.GetStream());
        try
        {
            await stream.AuthenticateAsClientAsync(new SslClientAuthenticationOptions
            {
                TargetHost = "member",
                RemoteCertificateValidationCallback = (_, certificate, _, _) => certificate?.Subject == "CN=member",
            });
            Assert.Equal(0, await stream.ReadAsync(new byte[1]).AsTask().WaitAsync(MaprProcess.Patience));
        }
        catch (Exception refusal) when (refusal is IOException or AuthenticationException)
        {
            // Whether the refusal shows as an alert, a reset or an end of the stream depends on the platform.
        }
    }
}
