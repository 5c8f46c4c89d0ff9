using System.Collections.Concurrent;

namespace Mapr.Experiments.Runs;

/// <summary>
/// What runs on one market and seed have in common, whatever their cells: the market, twin and baselines.
/// </summary>
internal sealed class SharedWork
{
    private readonly ConcurrentDictionary<object, Lazy<object>> done = [];

    /// <summary>
    /// Puts those that can share next to each other, so that their work is let go as soon as they are done.
    /// </summary>
    public static IEnumerable<RunOrder> Among(IEnumerable<RunOrder> orders)
    {
        foreach (var alike in orders.GroupBy(order => (order.Seed, order.Scenario.MarketKey)))
        {
            var shared = new SharedWork();
            foreach (var order in alike)
            {
                yield return order with { Shared = shared };
            }
        }
    }

    public T Once<T>(object key, Func<T> work)
        where T : class => (T)done.GetOrAdd(key, _ => new(work)).Value;
}
