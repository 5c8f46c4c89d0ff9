using System.Globalization;

namespace Mapr.Benchmarks;

/// <summary>What the benchmarks share: the tools, the output, and a temporary folder of synthetic markets.</summary>
internal sealed class Bench(Tool tool, Tool earlier, TextWriter output) : IDisposable
{
    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory("mapr-benchmark-");
    private readonly Dictionary<(string Flags, int Seed), string> generated = [];
    private int folders;

    public Tool Tool => tool;

    /// <summary>An earlier release, or null.</summary>
    public Tool Earlier => earlier;

    public TextWriter Output => output;

    /// <summary>Runs each piece of work in turn, again and again, so that a slow spell falls on all alike.</summary>
    public static Sample[] TakeTurns(int repeats, params Func<ChildProcess>[] work)
    {
        var rounds = Enumerable.Range(0, repeats).Select(_ => Array.ConvertAll(work, run => run())).ToArray();
        return [.. work.Select((_, index) => new Sample([.. rounds.Select(round => round[index])]))];
    }

    public string Generate(string flags, int seed = 1)
    {
        if (!generated.TryGetValue((flags, seed), out string market))
        {
            market = generated[(flags, seed)] = NewFolder();
            tool.Run(["generate", .. flags.Split(' '), "--seed", $"{seed}", "--output", market]);
        }

        return market;
    }

    /// <summary>A market whose items are alike but for their values.</summary>
    /// <param name="buyers">The number of buyers.</param>
    /// <param name="items">The number of items.</param>
    /// <param name="offer">Each item's floor, cap and units, as in its row.</param>
    /// <param name="value">The value of a buyer for an item, asked row by row.</param>
    public string Grid(int buyers, int items, string offer, Func<int, int, int> value)
    {
        string Row(string name, Func<int, string> cell) =>
            string.Join(',', Enumerable.Range(0, items).Select(cell).Prepend(name));
        return Write(
            Enumerable.Range(0, items).Select(item => $"i{item},{offer}"),
            Enumerable.Range(0, buyers)
                .Select(buyer => Row($"b{buyer}", item => value(buyer, item).ToString(CultureInfo.InvariantCulture)))
                .Prepend(Row("buyer", item => $"i{item}")));
    }

    public string Write(IEnumerable<string> items, IEnumerable<string> values)
    {
        string market = NewFolder();
        File.WriteAllLines(Path.Join(market, "items.csv"), items.Prepend("item,floor,cap,units"));
        File.WriteAllLines(Path.Join(market, "values.csv"), values);
        return market;
    }

    public string NewFolder() => scratch.CreateSubdirectory($"{++folders}").FullName;

    public void Dispose() => scratch.Delete(recursive: true);
}
