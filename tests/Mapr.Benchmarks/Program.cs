using System.Globalization;
using Mapr.Benchmarks;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
if (args is [BareAkka.Argument, var actors])
{
    await BareAkka.MeasureAsync(int.Parse(actors, CultureInfo.InvariantCulture));
    return 0;
}

Dictionary<string, Action<TextWriter>> benchmarks = new()
{
    ["town"] = TownBenchmark.Run,
    ["assignment"] = AssignmentBenchmark.Run,
    ["shapes"] = ShapesBenchmark.Run,
    ["cluster"] = ClusterBenchmark.Run,
};
if (args.Except(benchmarks.Keys).Any())
{
    Console.Error.WriteLine(
        $"The benchmarks are {string.Join(", ", benchmarks.Keys)}. With no argument, all of them run.");
    return 2;
}

Console.WriteLine($"{Environment.ProcessorCount} cores, .NET {Environment.Version}");
foreach (string name in args.Length > 0 ? args : [.. benchmarks.Keys])
{
    Console.WriteLine();
    benchmarks[name](Console.Out);
}

return 0;
