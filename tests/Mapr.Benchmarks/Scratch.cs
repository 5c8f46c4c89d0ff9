namespace Mapr.Benchmarks;

/// <summary>A temporary folder of synthetic markets.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("mapr-benchmark-");
    private int markets;

    public string Generate(string flags)
    {
        string market = NewMarket();
        ChildProcess.Run("mapr", ["generate", .. flags.Split(' '), "--seed", "1", "--output", market]);
        return market;
    }

    public string Write(IEnumerable<string> items, IEnumerable<string> values)
    {
        string market = NewMarket();
        File.WriteAllLines(Path.Join(market, "items.csv"), items.Prepend("item,floor,cap,units"));
        File.WriteAllLines(Path.Join(market, "values.csv"), values);
        return market;
    }

    public void Dispose() => folder.Delete(recursive: true);

    private string NewMarket() => folder.CreateSubdirectory($"market-{++markets}").FullName;
}
