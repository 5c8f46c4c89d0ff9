using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Host.Tests.Cluster;

public sealed class LocalPathTests
{
    [Fact]
    public void A_run_in_one_process_loads_no_assembly_of_the_cluster()
    {
        using var shell = new Shell();
        string scenario = shell.Write("local.conf", $$"""
            generate { buyers = 1, items = 2 }
            strategies = [{ share = 1, kind = custom, type = AssemblyCensus,
              assembly = "{{Gate.AssemblyFile.Replace('\\', '/')}}" }]
            """);
        using var run = new MaprProcess("run", scenario);

        Assert.Equal(0, run.AwaitExit());
        Assert.Contains("Loaded Akka\n", run.Log);
        Assert.DoesNotMatch(@"Akka\.Remote|Akka\.Cluster|DotNetty|Protobuf", run.Log);
    }
}

/// <summary>Lists the assemblies of the process that it finds itself in.</summary>
public sealed class AssemblyCensus : ValueStrategy
{
    public override Valuation ActOn(Buyer buyer)
    {
        foreach (var assembly in AppDomain.CurrentDomain.GetAssemblies())
        {
            Console.Error.WriteLine($"Loaded {assembly.GetName().Name}");
        }

        return buyer.Values;
    }
}
