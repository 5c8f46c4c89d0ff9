using Mapr.Experiments.Auctions;
using Mapr.Files.Output;
using Mapr.Reports.Layout;

namespace Mapr.Reports;

/// <summary>Whether a saved result was verified, under which settings, and if not, why.</summary>
/// <param name="verification">What the check found.</param>
public sealed class VerificationReport(Verification verification) : ResultReport
{
    private readonly string[] faults = [.. verification.Faults];
    private readonly AuctionSetup setup = verification.Setup;
    private readonly Preamble preamble = new(verification.Setup);

    private protected override void WriteTo(TextPage page)
    {
        var mechanism = setup.Settings.Mechanism;
        page.Heading(
            $"{preamble.Market}: a result of {mechanism.HeadingWithArticle(setup.Settings)}, "
                + $"seed {setup.Settings.Seed}");
        foreach (string line in verification.Notes.Concat(preamble.OnAmounts).Concat(faults))
        {
            page.Line(line);
        }

        if (faults is not [])
        {
            string atLeast = faults.Length == Verification.MostFaults ? "at least " : "";
            page.Verdict($"Not verified: {atLeast}{InWords.Count(faults.Length, "fault")}.", isGood: false);
            return;
        }

        string reservation =
            verification.TookPolicy ? ", but only for the market as the result's settings change it" : "";
        string findings = mechanism.PromisesEquilibrium
            ? $"all five equilibrium conditions hold{preamble.Proviso}, nobody was passed over, and seed "
                + $"{setup.Settings.Seed} gives the same {(mechanism.DrawsQueue ? "queue" : "draws")} and prices"
            : $"the sums are right, and seed {setup.Settings.Seed} gives the same prices and allocation";
        page.Verdict($"Verified{reservation}: {findings}.", isGood: true);
        if (!mechanism.PromisesEquilibrium)
        {
            page.Line(verification.Violation is { } violation
                ? $"It is not an equilibrium{preamble.Proviso}. {violation.Description}"
                : $"It is a constrained Walrasian equilibrium{preamble.Proviso}.");
        }

        if (!setup.Profile.AllSincere)
        {
            string verdict = !verification.IsTrueEquilibrium ? "not " : verification.Violation is null ? "also " : "";
            page.Line($"It is {verdict}an equilibrium for the true values.");
        }
    }

    private protected override void WriteTo(JsonOutput json)
    {
        json.Field("verified", faults is []);
        json.Rows("faults", faults, (row, fault) => row.WriteString("fault", fault));
        json.Field("order", setup.Settings.Order.Keyword());
        json.Seed(setup.Settings.Seed);
        preamble.Labels.WriteTo(json);
        json.Field("takenFromResult", value => verification.Taken.WriteTo(value));
        json.Field("notes", value => JsonOutput.Texts(value, verification.Notes));
    }

    private protected override void WriteTo(CsvOutput csv) =>
        Array.ForEach(["fault", .. faults], fault => csv.Row(fault));
}
