using Akka.Configuration;
using Mapr.Actors.Cluster;
using Mapr.Core.Markets;
using Mapr.Experiments;

namespace Mapr.Host.Running;

/// <summary>Does one command's runs on a node, as it would do them itself, but opens no file that they name.</summary>
internal sealed class RunWorker : IRunWorker
{
    private readonly Job job;
    private readonly Simulator simulator;

    public RunWorker(AllowedCode allowed, Config config, TimeSpan answerTimeout, CancellationToken cancellation)
    {
        // A job of its own, so that a stuck strategy ends this experiment and not the node.
        job = new Job(new Terminal(Stream.Null, TextWriter.Null), cancellation, allowed);
        job.LimitAnswersTo(answerTimeout);
        var patient = ConfigurationFactory.ParseString(
            $"mapr.answer-timeout = {(long)answerTimeout.TotalMilliseconds}ms");
        simulator = new Simulator
        {
            Actors = job.Own(new LazyActorEngine(() => new(patient.WithFallback(config)), stopsActors: true)),
            Strategies = job.Strategies,
        };
    }

    public string Perform(string description, Market? market) =>
        job.Run(() => simulator.Perform(description, market, job.Cancellation));

    public void Dispose() => job.Dispose();
}
