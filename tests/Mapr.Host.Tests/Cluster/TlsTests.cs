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
