using System.Globalization;
using nietras.SeparatedValues;

namespace Mapr.Host.Tests.Experiments;

/// <summary>A scratch folder in which experiments are run and their files read.</summary>
internal sealed class Bench : IDisposable
{
    public const string Inflaters = """
        generate { buyers = 30, items = 5, units = 3, values = income, scale = 100 }
        strategies = [ { share = 10%, kind = inflate } ]
        sweep { share = [10%, 50%], band-scale = [0.5, 1] }
        replications = 4
        seed = 7

        """;

    public Shell Shell { get; } = new();

    public string Scenario => Shell.PathOf("scenario.conf");

    public static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    public Shell.Result Run(string scenario, string folder = "out", params string[] flags) => Shell.Run(
        ["experiment", Shell.Write("scenario.conf", scenario), "--output", Shell.PathOf(folder), .. flags]);

    public List<Dictionary<string, string>> Table(string path)
    {
        using var reader = Sep.New(',').Reader(options => options with { Unescape = true })
            .FromFile(Shell.PathOf(path));
        var names = reader.Header.ColNames;
        return [.. reader.Enumerate(row => names.Zip(row[..].ToStringsArray()).ToDictionary())];
    }

    public SortedDictionary<string, string> Files(string folder) =>
        new(Directory.GetFiles(Shell.PathOf(folder)).ToDictionary(Path.GetFileName, File.ReadAllText));

    public void Dispose() => Shell.Dispose();
}
