using Mapr.Host.Tests.Programs;
using static Mapr.Host.Tests.Cluster.Comparison;

namespace Mapr.Host.Tests.Cluster;

[Collection(Workers.Collection)]
public sealed class ProgramClusterTests : IDisposable
{
    private readonly Shell shell = new();
    private readonly Shell nodeFolder = new();

    public void Dispose()
    {
        shell.Dispose();
        nodeFolder.Dispose();
    }

    [Fact]
    public void A_node_runs_only_the_commands_that_its_operator_allowed_and_only_in_her_folder()
    {
        string allowed = nodeFolder.OnPaper(TestBuyer.Entry("buyers = 1"));
        using var node = new MaprProcess("node", "--listen", "127.0.0.1:0", "--programs", allowed);
        string[] cluster = ["--cluster", node.Address];

        string other = shell.OnPaper(TestBuyer.Entry("buyers = 1", "another-argument"), "other.conf");
        Shell.Run([.. Auction(other), .. cluster]).Failed(2, "is not allowed on this node", "--programs");
        Shell.Run([.. shell.Experiment(other, "refused"), .. cluster]).Failed(2, "is not allowed on this node");
        Assert.Empty(nodeFolder.Processes());

        string scenario = shell.OnPaper(TestBuyer.Entry("buyers = 3, answers = demands"));
        var onNode = Shell.Run([.. Auction(scenario), "--literal", .. cluster]);
        Assert.Empty(shell.Messages("demand"));
        Assert.Equal(Shell.Run([.. Auction(scenario), "--literal"]).Succeeded(), onNode.Succeeded());
        Assert.Equal(
            shell.Messages("demand").Select(message => $"{message}"),
            nodeFolder.Messages("demand").Select(message => $"{message}"));

        string study = shell.OnPaper(TestBuyer.Entry("share = 1, settings.factor = 0.8"));
        File.AppendAllText(study, ", replications = 3");
        Shell.Run([.. shell.Experiment(study), .. cluster]).Succeeded();
        Assert.Equal(3 * 5, nodeFolder.Messages("values").Count);
        shell.AssertFilesAsLocal(study);

        // Windows cannot remove the node's folder while its program is running there.
        using var running = System.Diagnostics.Process.GetProcessById(node.Id);
        running.Kill(entireProcessTree: true);
    }

    [Fact]
    public void A_node_that_allows_nothing_runs_no_program()
    {
        using var workers = new Workers().Form(1);
        string scenario = shell.OnPaper(TestBuyer.Entry("buyers = 1"));

        Shell.Run([.. Auction(scenario), .. workers.Flags]).Failed(2, "is not allowed on this node");
        Shell.Run([.. shell.Experiment(scenario), .. workers.Flags]).Failed(2, "is not allowed on this node");
    }
}
