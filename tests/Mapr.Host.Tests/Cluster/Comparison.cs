namespace Mapr.Host.Tests.Cluster;

/// <summary>Sets what a cluster gives beside what one process gives, byte for byte.</summary>
internal static class Comparison
{
    public static string[] Auction(string market) => ["run", market, "--seed", "7", "--format", "json"];

    public static string[] Experiment(this Shell shell, string scenario, string folder = "cluster") =>
        ["experiment", scenario, "--seed", "7", "--output", shell.PathOf(folder)];

    public static void AssertAsLocal(string market, Shell.Result onCluster) =>
        Assert.Equal(Shell.Run(Auction(market)).Succeeded(), onCluster.Succeeded());

    public static void AssertFilesAsLocal(this Shell shell, string scenario)
    {
        Shell.Run(shell.Experiment(scenario, "local")).Succeeded();
        Assert.All(["runs.csv", "summary.csv", "report.html"], name => Assert.Equal(
            File.ReadAllText(shell.PathOf($"local/{name}")), File.ReadAllText(shell.PathOf($"cluster/{name}"))));
    }

    /// <summary>Runs a command on a thread of its own, while the test does things to the workers.</summary>
    public static Task<Shell.Result> Begin(params string[] arguments) => Task.Factory.StartNew(
        () => Shell.Run(arguments), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
