using CsCheck;

namespace Mapr.Host.Tests.Input;

/// <summary>
/// A school's tables, read from files and run under `priority`, against Gale and Shapley's own procedure.
/// </summary>
public sealed class DeferredAcceptanceTests : IDisposable
{
    private const int Pupils = 14;
    private const int Schools = 4;

    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Fact]
    public void Rankings_capacities_and_priorities_give_the_pupils_best_stable_matching() => Gen.Select(
        Gen.Select(
            Gen.Shuffle(Enumerable.Range(0, Schools).ToArray()), Gen.Int[1, Schools], (all, listed) => all[..listed])
            .Array[Pupils],
        Gen.Int[0, 4].Array[Schools],
        Gen.Int[0, 2].Array[Pupils].Array[Schools]).ForAll(60, drawn =>
    {
        var (rankings, capacities, priorities) = drawn;
        string market = shell.Market(
            "school,capacity\n" + string.Concat(capacities.Select((seats, school) => $"s{school},{seats}\n")),
            "pupil,choice 1,choice 2,choice 3,choice 4\n" + string.Concat(rankings.Select(
                (ranking, pupil) => $"p{pupil},{string.Join(',', ranking.Select(school => $"s{school}"))}\n")));
        shell.Write("market/priorities.csv", "buyer,item,priority\n" + string.Concat(priorities.SelectMany(
            (row, school) => row.Select((priority, pupil) => $"p{pupil},s{school},{priority}\n"))));

        var pupils = Shell.Json("run", market, "--mechanism", "priority", "--seed", "7", "--engine", "direct")["buyers"]
            .AsArray();

        Assert.Equal(
            Match(rankings, capacities, (school, pupil) => (priorities[school][pupil], (int)pupils[pupil]["place"])),
            pupils.Select(pupil => (string)pupil["item"]));
    });

    private static string[] Match(int[][] rankings, int[] capacities, Func<int, int, (int, int)> standing)
    {
        var held = Array.ConvertAll(capacities, _ => new List<int>());
        int[] tried = new int[Pupils];
        var waiting = new Queue<int>(Enumerable.Range(0, Pupils));
        while (waiting.TryDequeue(out int pupil))
        {
            if (tried[pupil] < rankings[pupil].Length)
            {
                int school = rankings[pupil][tried[pupil]++];
                held[school].Add(pupil);
                if (held[school].Count > capacities[school])
                {
                    int last = held[school].MaxBy(other => standing(school, other));
                    held[school].Remove(last);
                    waiting.Enqueue(last);
                }
            }
        }

        return [.. Enumerable.Range(0, Pupils).Select(
            pupil => Array.FindIndex(held, list => list.Contains(pupil)) is >= 0 and var school ? $"s{school}" : null)];
    }
}
