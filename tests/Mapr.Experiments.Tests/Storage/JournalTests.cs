using Mapr.Experiments.Runs;
using Mapr.Experiments.Storage;

namespace Mapr.Experiments.Tests.Storage;

public class JournalTests
{
    [Fact]
    public void The_journal_takes_results_in_any_order_and_ignores_repeats_and_strays()
    {
        using var scratch = new Scratch();
        RunResult Result(int index, ulong seed, double welfare) =>
            new(index, seed, new() { [Treatment.Auction] = new() { ["welfare"] = welfare } });
        using var journal = new Journal(scratch.Write("journal", "header\n"), 3, run =>
            (ulong)run + 10, isOutdated: _ => false);
        RunResult[] arrivals =
            [Result(2, 12, 0.1 + 0.2), Result(0, 10, 5), Result(2, 12, 9), Result(1, 99, 9), Result(3, 13, 9)];
        Array.ForEach(arrivals, journal.Add);

        Assert.Equal([1], journal.Missing);
        Assert.Equal([5, 0.1 + 0.2], journal.Results.Select(result => result.Measures[Treatment.Auction]["welfare"]));
    }
}
