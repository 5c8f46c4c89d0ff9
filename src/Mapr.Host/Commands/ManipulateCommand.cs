using System.CommandLine;
using Mapr.Core;
using Mapr.Core.Analysis;
using Mapr.Host.Results;
using Mapr.Host.Running;
using Mapr.Host.Scenarios;

namespace Mapr.Host.Commands;

internal sealed class ManipulateCommand : MaprCommand
{
    private readonly AnalysisFlags analysisFlags;
    private readonly Option<string[]> buyers;
    private readonly Option<bool> all;
    private readonly Option<string?> raise;
    private readonly Option<string?> budget;

    public ManipulateCommand()
        : base("manipulate", "Find the values a buyer should act on to get the most expected profit.")
    {
        buyers = this.Flag<string[]>(
            "buyer",
            "Who manipulates. Repeat it for a coalition that shares its profit.",
            "NAME");
        all = this.Flag<bool>("all", "Search for each buyer alone, and rank them by gain.");
        raise = this.Flag("raise", "ITEM", "Maximise this item's expected price instead, and report what that costs.");
        budget = this.Flag(
            "budget",
            "N",
            "About how many auctions or tree states each search may run. [default: by market size]");
        analysisFlags = new AnalysisFlags(this);
    }

    public override int Execute(ParseResult parsed, Job job)
    {
        string[] names = parsed.GetValue(buyers) ?? [];
        bool ranks = parsed.GetValue(all);
        if (ranks == names.Length > 0)
        {
            throw new InvalidInputException("Say who manipulates, with either --buyer NAME or --all.");
        }

        long? each = parsed.Read(budget).Whole(1L, int.MaxValue);
        var (profile, settings, destination) = analysisFlags.Open(parsed, job);
        var market = profile.Market;
        int? raised = parsed.GetValue(raise) is { } item
            ? StrategyKinds.FindItem(market, item, parsed.Read(raise))
            : null;
        Goal[] goals = ranks
            ? [.. Enumerable.Range(0, market.Buyers.Count).Select(buyer => new Goal([buyer], raised))]
            :
            [
                new Goal(
                    [
                        .. names
                            .Select(name => StrategyRules.FindBuyer(market, name, new(null, Flags.Source, buyers.Name)))
                            .Distinct(),
                    ],
                    raised),
            ];

        List<Manipulation> found = [];
        Effort? effort = null;
        job.Status.ShowBar("Searching", () =>
            (found.Count + Math.Min(1, effort?.ShareDone ?? 0)) / Math.Max(1, goals.Length));
        foreach (var search in Searches.For(goals, profile, settings, each, job))
        {
            effort = search.Effort;
            found.Add(search.Run());
        }

        var view = new ManipulationView(market, settings, found, ranks);
        destination.Write(view.WriteTo, view.WriteTo, view.WriteTo);
        return ExitCode.Done;
    }
}
