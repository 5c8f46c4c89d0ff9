using Mapr.Core.Markets;

namespace Mapr.Actors.Cluster;

/// <summary>Makes the worker for one command's runs.</summary>
/// <param name="answerTimeout">How long that command waits for a silent buyer.</param>
/// <param name="cancellation">Cancelled when its session ends.</param>
public delegate IRunWorker RunWorkerFactory(TimeSpan answerTimeout, CancellationToken cancellation);

/// <summary>Does the runs of an experiment on a node. What a description or a result means is up to it.</summary>
public interface IRunWorker : IDisposable
{
    /// <summary>Blocks until the run ends. Several threads may call it at once.</summary>
    string Perform(string description, Market? market);
}
