using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Mapr.Host.Tests.Programs;

/// <summary>Names Mapr.TestBuyer in scenarios, and reads the logs that it leaves in a scratch folder.</summary>
internal static class TestBuyer
{
    public static string Command(params string[] arguments) => JsonSerializer.Serialize<string[]>(
        ["dotnet", Path.Join(AppContext.BaseDirectory, "Mapr.TestBuyer.dll"), .. arguments]);

    public static string Entry(string keys, params string[] arguments) =>
        $"{{ kind = program, command = {Command(arguments)}, {keys} }}";

    /// <summary>Writes the paper's market with these strategies, and gives the scenario's path.</summary>
    public static string OnPaper(this Shell shell, string strategies, string name = "paper.conf") =>
        shell.Write(name, $"market = {JsonSerializer.Serialize(Shell.Paper)}, seed = 2, strategies = [{strategies}]");

    public static List<JsonNode> Messages(this Shell shell, string type = null) =>
    [
        .. Directory.GetFiles(shell.Folder, "*.log").SelectMany(File.ReadLines).Select(line => JsonNode.Parse(line))
            .Where(message => type is null || (string)message["type"] == type),
    ];

    /// <summary>The ids of all the processes that have run.</summary>
    public static int[] Processes(this Shell shell) =>
    [
        .. Directory.GetFiles(shell.Folder, "*.log")
            .Select(log => int.Parse(Path.GetFileNameWithoutExtension(log), CultureInfo.InvariantCulture)),
    ];

    public static int[] Running(this Shell shell) =>
        [.. shell.Processes().Intersect(Process.GetProcesses().Select(process => process.Id))];

    public static void AssertNoneRunning(this Shell shell) => Assert.Empty(shell.Running());
}
