using System.Text.Json.Nodes;

namespace Mapr.Host.Tests.Input;

/// <summary>Made-up markets of the kinds that people bring. Each is a folder of tests/Awkward.</summary>
public sealed class AwkwardInputTests
{
    [Theory]
    [InlineData("choice-columns", "x:North@0 y:South@0", "ranks became values")]
    [InlineData("computed-floats", "x:a@0", "moved 2 amounts", "--round", "0.01")]
    [InlineData("dash-units", "x:b@0", "as 0 units")]
    [InlineData("escaped-name/market.xlsx", "an n:@0 lot_X2024_b:flat@800 lot_x2024_b:room@400", "")]
    [InlineData("float-noise", "x:a@0", "floating-point noise")]
    [InlineData("forms-grid", "x:a@2 y:b@1", "")]
    [InlineData("id-and-name", "x:a@2 y:b@1", "did not use 'id'")]
    [InlineData("ignored-prices", "x:@0 y:a@4", "'price limit' as cap")]
    [InlineData("ignored-seats", "x:a@0 y:a@0", "'seats' as units")]
    [InlineData("long-other-headings", "x:a@1 y:b@1", "'score' as value")]
    [InlineData("merged-cap/market.xlsx", "x:@0 y:b@2", "")]
    [InlineData("missing-marks", "v:@0 w:@0 x:@0 z:@0", "every value is blank", "--skip-row", "y")]
    [InlineData("no-values-read", "x:a@1 y:b@1", "ranks became values")]
    [InlineData("pandas-merged-index/market.xlsx", "x:a@0", "")]
    [InlineData("phantom-buyer", "x:a@2 y:b@1", "skipped 'buyer'")]
    [InlineData("thousands-heading", "x:a@200000 y:@0", "units of 1,000")]
    [InlineData("time-names/market.xlsx", "x:09:30@0", "")]
    [InlineData("transposed-numbered", "1:3@0 2:1@0 3:2@0", "a row for each item")]
    [InlineData("two-accents", "Zoé:a@1", "")]
    public void It_runs_with_a_note_only_where_something_was_guessed(
        string name, string outcome, string note, params string[] flags)
    {
        var run = Shell.Run(["run", PathOf(name), "--seed", "1", "--engine", "direct", "--format", "json", .. flags]);

        Assert.Equal(outcome, ReadingFlagTests.Describe(JsonNode.Parse(run.Succeeded())));
        Assert.True(note is "" ? run.Error is "" : run.Error.Contains(note), run.Error);
    }

    [Theory]
    [InlineData("computed-floats", "--round")]
    [InlineData("formula-heading/market.xlsx", "row 1, column 3: the heading holds a formula with no saved value")]
    [InlineData("missing-marks", "#N/A; mend it, or leave the cell blank")]
    [InlineData("ranking-as-header", "there is no header")]
    [InlineData("sweep-thousands/x.conf", "line 2: a comma here may be part of a number")]
    [InlineData("timestamp-as-buyer", "duplicate buyer: 'x@example.org'")]
    [InlineData("total-row-first", "row 2, column 1 'buyer': 'Total' looks like a total")]
    [InlineData("total-row-label", "--skip-row 'Total Result'")]
    [InlineData("total-row-not-sum", "--skip-row 'Grand Total'")]
    [InlineData("uncalculated-formula/market.xlsx", "a formula with no saved value")]
    public void It_stops_and_names_the_cause(string name, string cause) =>
        Shell.Run("run", PathOf(name), "--engine", "direct").Failed(2, cause);

    [Fact]
    public void Each_PrefLib_voter_is_a_buyer() => Assert.Equal(
        9,
        Shell.Json("run", "--items", PathOf("preflib-soc/items.csv"), "--values", PathOf("preflib-soc/votes.soc"))
            ["buyers"].AsArray().Count);

    internal static string PathOf(string name) => Path.Join(Shell.Repository, "tests", "Awkward", name);
}
