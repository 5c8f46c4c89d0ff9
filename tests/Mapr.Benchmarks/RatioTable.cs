namespace Mapr.Benchmarks;

/// <summary>Prints a Markdown table of measurements, each beside one from the same run.</summary>
internal sealed class RatioTable
{
    public const string Earlier = "the earlier release";

    private readonly TextWriter output;

    public RatioTable(TextWriter output)
    {
        this.output = output;
        output.WriteLine("| Work | Measured | Compared with | Its figure | Ratio |");
        output.WriteLine("|---|--:|---|--:|--:|");
    }

    /// <summary>The comparison is left blank if there is no other figure.</summary>
    public void Add(string work, string unit, double? measured, string other = null, double? its = null) =>
        output.WriteLine(its is null
            ? $"| {work} | {Show(measured, unit)} | | | |"
            : $"| {work} | {Show(measured, unit)} | {other} | {Show(its, unit)} | {measured / its:0.00} |");

    private static string Show(double? figure, string unit) => (figure switch
    {
        >= 100 => $"{figure:N0} {unit}",
        >= 1 => $"{figure:0.00} {unit}",
        _ => $"{figure:0.000} {unit}",
    }).Trim();
}
