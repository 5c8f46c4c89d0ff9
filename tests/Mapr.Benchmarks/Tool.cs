namespace Mapr.Benchmarks;

/// <summary>An installed `mapr`, started afresh for every measurement as a user would start it.</summary>
internal sealed record Tool(string Program)
{
    public string Version => Run("--version").Output.Trim();

    public ChildProcess Run(params string[] arguments) => ChildProcess.Run(Program, arguments);

    /// <summary>One auction, with its reading, checking and JSON output.</summary>
    public ChildProcess Auction(string market, string engine, params string[] more) =>
        Run(["run", market, "--engine", engine, "--seed", "1", "--timing", "--format", "json", .. more]);
}
