using System.CommandLine;
using Mapr.Core;
using Mapr.Experiments;
using Mapr.Host.Flags;
using Mapr.Host.Running;
using Mapr.Reports;

namespace Mapr.Host.Commands;

internal sealed class VerifyCommand : MaprCommand
{
    private readonly ScenarioFlags scenarioFlags;
    private readonly OutputFlags outputFlags;
    private readonly Argument<string?> resultFile = new("RESULT")
    {
        Description = "A file saved by `mapr run --format json`.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public VerifyCommand()
        : base(
            "verify", "Check a saved result: the equilibrium conditions, and the draws or queue by replaying its seed.")
    {
        scenarioFlags = new ScenarioFlags(this, "MARKET", "replications").WithoutActors();
        Add(resultFile);
        outputFlags = new OutputFlags(this);
    }

    public override int Execute(ParseResult parsed, Job job)
    {
        // With tables named by flags, the only argument is the result.
        var (marketPath, resultPath) = parsed.GetValue(resultFile) is { } second
            ? (scenarioFlags.MarketArgument(parsed), second)
            : (null, scenarioFlags.MarketArgument(parsed));
        if (resultPath is null || (marketPath is null && !scenarioFlags.MayNameTables(parsed)))
        {
            throw new InvalidInputException("verify needs a market and a result: mapr verify MARKET RESULT.json");
        }

        var scenario = scenarioFlags.Read(parsed, marketPath).Build();
        var destination = outputFlags.Open(parsed, job);
        var simulator = new Simulator { Strategies = job.Strategies };
        var verification = simulator.Verify(scenario, resultPath, KeysOnCommandLine(parsed), job, job.Cancellation);
        destination.Write(new VerificationReport(verification));
        foreach (string note in destination.Format == OutputFormat.Csv ? verification.Notes : [])
        {
            job.Tell(note);
        }
        return verification.Faults.Count == 0 ? ExitCode.Done : ExitCode.FaultFound;
    }

    private string[] KeysOnCommandLine(ParseResult parsed) =>
    [
        .. Options.Where(flag => parsed.GetResult(flag) is { Implicit: false })
        .Select(flag => flag.Name.TrimStart('-')),
        .. (parsed.GetValue<string[]>("--set") ?? []).Select(assignment => assignment.Split('=')[0].Trim()),
    ];
}
