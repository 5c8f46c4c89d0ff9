using System.CommandLine;
using Mapr.Host.Running;

namespace Mapr.Host.Commands;

/// <summary>The flags that say what auctions run on.</summary>
internal sealed class EngineFlags
{
    private readonly ConfigFlags config;

    public EngineFlags(Command command, ScenarioFlags scenario)
    {
        scenario.Include(command.Flag("engine", "actors|direct", "Both give the same outcome; direct is faster. [default: actors]"));
        config = new ConfigFlags(command);
    }

    public Auctioneer Open(ParseResult parsed, Job job)
    {
        var overrides = config.ReadOverrides(parsed, job);
        bool stopsActors = config.IsVerbose(parsed) || !job.Terminal.OwnsProcess;
        return job.Own(new Auctioneer(job, () => Auctioneer.StartLocal(config.WithLogging(overrides, parsed)), stopsActors));
    }
}
