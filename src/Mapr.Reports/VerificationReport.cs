using Mapr.Experiments.Auctions;
using Mapr.Files.Output;
using Mapr.Reports.Layout;

namespace Mapr.Reports;

/// <summary>Whether a saved result was verified, and if not, why.</summary>
/// <param name="verification">What the check found.</param>
public sealed class VerificationReport(Verification verification) : ResultReport
{
    private readonly string[] faults = [.. verification.Faults];

    private protected override void WriteTo(TextPage page)
    {
        Array.ForEach(faults, page.Line);
        page.Verdict(
            faults is []
                ? $"Verified: all five equilibrium conditions hold, and seed {verification.Seed} gives the same "
                    + "draws and prices."
                : $"Not verified: {(faults.Length == Verification.MostFaults ? "at least " : "")}"
                    + $"{InWords.Count(faults.Length, "fault")}.",
            isGood: faults is []);
    }

    private protected override void WriteTo(JsonOutput json)
    {
        json.Field("verified", faults is []);
        json.Rows("faults", faults, (row, fault) => row.WriteString("fault", fault));
    }

    private protected override void WriteTo(CsvOutput csv) =>
        Array.ForEach(["fault", .. faults], fault => csv.Row(fault));
}
