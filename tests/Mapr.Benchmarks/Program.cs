using System.Globalization;
using Mapr.Benchmarks;
using Mapr.Benchmarks.References;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
if (await Reference.TryRunAsync(args))
{
    return 0;
}

OrderedDictionary<string, Action<Bench>> benchmarks = new()
{
    ["town"] = TownBenchmark.Run,
    ["population"] = PopulationBenchmark.Run,
    ["assignment"] = AssignmentBenchmark.Run,
    ["shapes"] = ShapesBenchmark.Run,
    ["cliffs"] = CliffsBenchmark.Run,
    ["growth"] = GrowthBenchmark.Run,
    ["commands"] = CommandsBenchmark.Run,
    ["mechanisms"] = MechanismsBenchmark.Run,
    ["lies"] = LiesBenchmark.Run,
    ["units"] = UnitsBenchmark.Run,
    ["launches"] = LaunchesBenchmark.Run,
    ["program"] = ProgramBenchmark.Run,
    ["cluster"] = ClusterBenchmark.Run,
};
List<string> names = [.. args];
var (tool, earlier) = (TakeTool("--tool") ?? new Tool("mapr"), TakeTool("--earlier"));
if (names.Except(benchmarks.Keys).Any())
{
    Console.Error.WriteLine($"""
        Usage: [NAME...] [--tool PATH] [--earlier PATH]
          NAME       {string.Join(", ", benchmarks.Keys)}; all if none is given
          --tool     the installed mapr to time; by default the one on the PATH
          --earlier  an earlier release's mapr, to compare with
        """);
    return 2;
}

try
{
    Console.WriteLine(
        $"mapr {tool.Version}{(earlier is null ? "" : $" and {earlier.Version}")}, "
        + $"{Environment.ProcessorCount} cores, .NET {Environment.Version}");
    using var bench = new Bench(tool, earlier, Console.Out);
    foreach (string name in names.Count > 0 ? names : [.. benchmarks.Keys])
    {
        Console.WriteLine($"\n## {name}\n");
        benchmarks[name](bench);
    }

    return 0;
}
catch (InvalidOperationException failure)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}

Tool TakeTool(string flag)
{
    int place = names.IndexOf(flag);
    if (place < 0 || place == names.Count - 1)
    {
        return null;
    }

    var named = new Tool(Path.GetFullPath(names[place + 1]));
    names.RemoveRange(place, 2);
    return named;
}
