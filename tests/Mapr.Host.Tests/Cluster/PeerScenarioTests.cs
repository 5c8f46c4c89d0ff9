using System.Text.Json;
using System.Text.Json.Nodes;
using Akka.Configuration;
using Mapr.Core;
using Mapr.Experiments.Hocon;
using Mapr.Experiments.Runs;
using Mapr.Experiments.Strategies;
using Mapr.Host.Running;

namespace Mapr.Host.Tests.Cluster;

/// <summary>A scenario comes from a peer, so a node opens none of the files that it names.</summary>
public sealed class PeerScenarioTests : IDisposable
{
    private readonly Shell shell = new();

    [Fact]
    public void A_market_path_is_not_read_even_where_it_exists()
    {
        var refusal = Assert.Throws<InvalidInputException>(() => Perform(new() { ["market"] = Shell.Paper }));

        Assert.Contains("a node reads no files", refusal.Message);
    }

    [Fact]
    public void An_assembly_that_exists_but_was_not_installed_is_not_loaded()
    {
        var refusal = Assert.Throws<InvalidInputException>(() => Perform(ScenarioNaming(Gate.AssemblyFile)));

        Assert.Contains("'GatedStrategy' is not installed on this node", refusal.Message);
    }

    [Fact]
    public void An_installed_strategy_is_used_whatever_file_the_scenario_names() => Assert.Equal(
        Perform(ScenarioNaming(Gate.AssemblyFile), Gate.AssemblyFile),
        Perform(ScenarioNaming(shell.Write("other.dll", "not an assembly")), Gate.AssemblyFile));

    [Fact]
    public void A_type_that_is_no_installed_strategy_is_not_made()
    {
        var installed = new StrategyLoader([Gate.AssemblyFile]);

        Assert.Throws<InvalidInputException>(
            () => installed.Create(typeof(Shell).FullName, new Dictionary<string, string>()));
    }

    public void Dispose() => shell.Dispose();

    private static string Perform(JsonObject scenario, params string[] installed)
    {
        using var worker =
            new RunWorker(new AllowedCode(installed, []), Config.Empty, MaprProcess.Patience, CancellationToken.None);
        return worker.Perform(JsonSerializer.Serialize(new RemoteOrder(0, 7, scenario.ToJsonString())), market: null);
    }

    private JsonObject ScenarioNaming(string assembly)
    {
        string rule = new Gate(shell).Rule("share = 1");
        var scenario = HoconParser.Parse(
            $"engine = direct, generate {{ buyers = 9, items = 3 }}, strategies = [{rule}]",
            "test");
        scenario["strategies"][0]["assembly"] = assembly;
        return scenario;
    }
}
