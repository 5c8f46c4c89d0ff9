using System.CommandLine;
using System.Text.Json.Nodes;
using Mapr.Core;
using Mapr.Host.Output;
using Mapr.Host.Results;
using Mapr.Host.Running;
using Mapr.Host.Scenarios;

namespace Mapr.Host.Commands;

internal sealed class VerifyCommand : MaprCommand
{
    private const int MostFaults = 100;

    private readonly ScenarioFlags scenarioFlags;
    private readonly OutputFlags outputFlags;
    private readonly Argument<string?> resultFile = new("RESULT")
    {
        Description = "A file saved by `mapr run --format json`.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public VerifyCommand()
        : base("verify", "Check a saved result: the five equilibrium conditions, and the draws by replaying its seed.")
    {
        scenarioFlags = new ScenarioFlags(this);
        Add(resultFile);
        outputFlags = new OutputFlags(this);
    }

    public override int Execute(ParseResult parsed, Job job)
    {
        // With --items and --values, the only argument is the result.
        var (marketPath, resultPath) = parsed.GetValue(resultFile) is { } second
            ? (scenarioFlags.MarketArgument(parsed), second)
            : (null, scenarioFlags.MarketArgument(parsed));
        var root = scenarioFlags.ReadTree(parsed, marketPath);
        if (resultPath is null || (marketPath is null && !root["items"].Exists))
        {
            throw new InvalidInputException("verify needs a market and a result: mapr verify MARKET RESULT.json");
        }

        var destination = outputFlags.Open(parsed, job);
        job.Status.Show("Reading");
        var saved = SavedResult.Read(resultPath);
        saved.FillIn((JsonObject)root.Node!);
        var scenario = new Scenario(root);
        var settings = scenario.SettingsFor(saved.Seed);
        var profile = scenario.Strategies.ProfileFor(scenario.LoadMarket(saved.Seed), settings, job);
        RoundsForecast.Vet(profile, settings, job, quietly: true);

        job.Status.Show("Replaying");
        string[] faults = [.. new Verification(saved, profile).Faults(settings, job.Cancellation).Take(MostFaults)];
        destination.Write(
            page =>
            {
                Array.ForEach(faults, page.Line);
                page.Verdict(
                    faults.Length == 0
                        ? $"Verified: all five equilibrium conditions hold, and seed {saved.Seed} gives the same "
                            + "draws and prices."
                        : $"Not verified: {(faults.Length == MostFaults ? "at least " : "")}"
                            + $"{Words.Count(faults.Length, "fault")}.",
                    isGood: faults.Length == 0);
            },
            json =>
            {
                json.Field("verified", faults.Length == 0);
                json.Rows("faults", faults, (row, fault) => row.WriteString("fault", fault));
            },
            csv => Array.ForEach(["fault", .. faults], fault => csv.Row(fault)));
        return faults.Length == 0 ? ExitCode.Done : ExitCode.FaultFound;
    }
}
