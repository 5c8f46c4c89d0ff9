using MathNet.Numerics.Statistics;

namespace Mapr.Benchmarks;

/// <summary>Prints a Markdown table of measurements beside their yardsticks and targets.</summary>
internal sealed class Comparison
{
    private readonly TextWriter output;

    public Comparison(TextWriter output)
    {
        this.output = output;
        output.WriteLine("| Work | Mapr | Yardstick | Ratio | Target |");
        output.WriteLine("|---|---|---|---|---|");
    }

    public static double Median<T>(IEnumerable<T> runs, Func<T, double> figure) => runs.Select(figure).Median();

    public void Ratio(string work, string unit, double measured, double yardstick, string against, double? atMost) =>
        output.WriteLine(
            $"| {work} | {Show(measured, unit)} | {Show(yardstick, unit)}, {against} | {measured / yardstick:0.00} | "
                + $"{Verdict(measured / yardstick, atMost)} |");

    public void Alone(string work, string unit, double measured, double? atMost) =>
        output.WriteLine($"| {work} | {Show(measured, unit)} | | | {Verdict(measured, atMost)} |");

    private static string Show(double figure, string unit) =>
        (
            figure >= 100 ? $"{figure:N0} {unit}"
            : figure >= 1 ? $"{figure:0.00} {unit}"
            : $"{figure:0.000} {unit}"
        ).Trim();

    private static string Verdict(double figure, double? atMost) =>
        atMost is null ? "" : $"at most {atMost}: {(figure <= atMost ? "met" : "**missed**")}";
}
