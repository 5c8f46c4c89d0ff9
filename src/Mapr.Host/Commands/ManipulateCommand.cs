using System.CommandLine;
using Mapr.Core;
using Mapr.Core.Analysis;
using Mapr.Host.Flags;
using Mapr.Host.Running;
using Mapr.Reports;

namespace Mapr.Host.Commands;

internal sealed class ManipulateCommand : MaprCommand
{
    private readonly AnalysisFlags analysisFlags;
    private readonly Option<string[]> buyers;
    private readonly Option<bool> all;
    private readonly Option<bool> estimate;
    private readonly Option<string?> raise;
    private readonly Option<string?> budget;

    public ManipulateCommand()
        : base("manipulate", "Find the values a buyer should act on to get the most expected profit.")
    {
        buyers = this.Flag<string[]>(
            "buyer",
            "Who manipulates. Repeat it for a coalition that shares its profit.",
            "NAME");
        all = this.Flag<bool>(
            "all", "Search for each buyer alone, and rank them by gain. A large market gets an estimate.");
        estimate = this.Flag<bool>("estimate", "With --all, give that estimate even where a search is affordable.");
        raise = this.Flag("raise", "ITEM", "Maximise this item's expected price instead, and report what that costs.");
        budget = this.Flag(
            "budget",
            "N",
            "About how many auctions or tree states each search may run. [default: by market size]");
        analysisFlags = new AnalysisFlags(this);
    }

    public override int Execute(ParseResult parsed, Job job)
    {
        var names = parsed.ReadAll(buyers);
        bool ranks = parsed.GetValue(all);
        if (ranks == names.Exists)
        {
            throw new InvalidInputException("Say who manipulates, with either --buyer NAME or --all.");
        }

        long? each = parsed.Read(budget).Whole(1L, int.MaxValue);
        bool canEstimate = ranks && each is null && !parsed.Read(raise).Exists;
        if (parsed.GetValue(estimate) && !canEstimate)
        {
            throw new InvalidInputException("--estimate goes with --all, and takes neither --raise nor --budget.");
        }

        var (setup, destination) = analysisFlags.Open(parsed, job);
        var market = setup.Profile.Market;
        int? raised = parsed.Read(raise).ItemOf(market);
        if (canEstimate && (parsed.GetValue(estimate) || GainEstimate.IsNeeded(setup.Profile, setup.Settings)))
        {
            destination.Write(new GainEstimateReport(
                setup, GainEstimate.Of(setup.Profile, setup.Settings, job, job.Cancellation)));
            return ExitCode.Done;
        }

        Goal[] goals = ranks
            ? [.. Enumerable.Range(0, market.Buyers.Count).Select(buyer => new Goal([buyer], raised))]
            : [new Goal([.. names.Elements.Select(name => name.BuyerOf(market)!.Value).Distinct()], raised)];
        var found = Manipulation.Search(setup.Profile, setup.Settings, goals, each, job, job.Cancellation);
        destination.Write(new ManipulationReport(setup, found, ranks));
        return ExitCode.Done;
    }
}
