using System.Globalization;

namespace Mapr.Benchmarks.References;

/// <summary>Runs the work that the tool is compared with, likewise in a fresh process: this program again.</summary>
internal static class Reference
{
    private const string Flag = "--reference";

    public static ChildProcess OfBareAkka(int actors) => Start(nameof(BareAkka), $"{actors}");

    public static ChildProcess OfOrTools(string preset, int size) => Start(nameof(OrTools), preset, $"{size}");

    public static ChildProcess OfWarmAuctions(int buyers, int auctions) =>
        Start(nameof(WarmAuctions), $"{buyers}", $"{auctions}");

    public static ChildProcess OfPopulation(string kind) => Start(nameof(Populations), kind);

    /// <summary>Does the work if this is such a process, and prints a summary like the tool's.</summary>
    public static async Task<bool> TryRunAsync(string[] arguments)
    {
        (TimeSpan Time, long Welfare)? result = arguments switch
        {
            [Flag, nameof(BareAkka), var actors] => (await BareAkka.MeasureAsync(Number(actors)), 0),
            [Flag, nameof(OrTools), var preset, var size] => OrTools.Measure(preset, Number(size)),
            [Flag, nameof(WarmAuctions), var buyers, var auctions] =>
                (await WarmAuctions.MeasureAsync(Number(buyers), Number(auctions)), 0),
            [Flag, nameof(Populations), var kind] => (Populations.Measure(kind), 0),
            _ => null,
        };
        if (result is var (time, welfare))
        {
            Console.WriteLine($$"""  "summary": {"seconds":{{time.TotalSeconds}},"welfare":{{welfare}}}""");
        }

        return result is not null;
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static ChildProcess Start(params string[] arguments) =>
        ChildProcess.Run("dotnet", [typeof(Reference).Assembly.Location, Flag, .. arguments]);
}
