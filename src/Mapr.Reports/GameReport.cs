using System.Text.Json;
using Mapr.Core;
using Mapr.Core.Games;
using Mapr.Core.Measures;
using Mapr.Experiments.Games;
using Mapr.Files.Output;
using Mapr.Reports.Charts;
using Mapr.Reports.Games;
using Mapr.Reports.Layout;
using Mapr.Reports.Markup;

namespace Mapr.Reports;

/// <summary>Where a game settles, in words, as data and as a page with charts.</summary>
/// <param name="result">The solved game.</param>
public sealed class GameReport(GameResult result) : ResultReport
{
    private const int PointsOnCurve = 41;

    private static readonly (string Field, string Measure)[] Fields =
    [
        ("welfare", Measure.Welfare), ("revenue", Measure.Revenue),
        ("buyerSurplus", Measure.BuyerSurplus), ("shareServed", Measure.ShareServed),
    ];

    private readonly GameWording words = new(result);

    /// <summary>The page, which works offline.</summary>
    public string ToHtml()
    {
        using var text = new InvariantText();
        return Document.Of(
            words.Title,
            words.Basis,
            Html.Of($"{words.Notes.Select(Blocks.Paragraph)}"),
            Blocks.Grid(result.Equilibria.Select(equilibrium =>
                Blocks.Card(words.Heading(equilibrium), words.On(equilibrium)))),
            Blocks.Paragraph(GameWording.Caveat),
            Blocks.Section(
                "The gain from switching",
                "Where a line is above 0 its strategy spreads, and where it is below it recedes."
                    + (result.Runs is null ? "" : " Lines are smooth fits, and bands their 95% intervals."),
                Blocks.Grid(Enumerable.Range(1, result.Strategies.Count - 1).Select(GainFigure))));
    }

    private protected override void WriteTo(TextPage page)
    {
        page.Heading(words.Title);
        words.Notes.Prepend(words.Basis).ToList().ForEach(page.Hint);
        foreach (var equilibrium in result.Equilibria)
        {
            page.Line();
            page.Heading(words.Heading(equilibrium));
            Finding.Write(page, words.On(equilibrium));
        }

        page.Line();
        page.Line(
            "A buyer's gain over being sincere, by the share of the others who play it while the rest are sincere:");
        page.Table(Enumerable.Range(1, result.Strategies.Count - 1), [
            new("Strategy", strategy => result.Strategies[strategy]),
            .. Enumerable.Range(0, 5).Select(step => new Column<int>(
                InWords.Percent(step / 4.0),
                strategy => MeasureWording.WithMargin(Gain(strategy, step / 4.0), ""),
                true)),
        ]);
        page.Hint(GameWording.Caveat);
    }

    private protected override void WriteTo(JsonOutput json)
    {
        json.Field("exact", result.Runs is null);
        json.Seed(result.Seed);
        words.Preamble.Labels.WriteTo(json);
        if (result.Runs is { } runs)
        {
            json.Field("runs", runs);
        }

        json.Rows("equilibria", result.Equilibria, (row, equilibrium) =>
        {
            WriteEach(row, "shares", result.Strategies.Zip(equilibrium.Shares), share =>
                row.WriteNumberValue(Trimmed(share)));
            WriteEach(row, "shareRanges", result.Strategies.Zip(equilibrium.Ranges), range => WritePair(row, range));
            row.WriteNumber("regret", Trimmed(equilibrium.Regret));
            row.WritePropertyName("regretInterval");
            WritePair(row, equilibrium.RegretInterval);
            row.WriteBoolean("stable", equilibrium.Stability == Stability.Stable);
            row.WriteString("stability", equilibrium.Stability.Keyword());
            WriteMeasures(row, measure => equilibrium.Measures[measure].Mean);
            WriteEach(row, "changeIntervals", Fields.Select(field => (field.Field, equilibrium.Changes[field.Measure])),
                change => WritePair(row, (change.Low!.Value, change.High!.Value)));
        });
        json.Object("allSincere", fields => WriteMeasures(fields, measure => result.AllSincere[measure]));
    }

    private protected override void WriteTo(CsvOutput csv)
    {
        string[] measures = [.. Measure.InOrder(result.AllSincere.Keys)];
        CsvOutput.Cell[] header =
        [
            "equilibrium", .. result.Strategies.Select(name => $"share_{name}"), "stability",
            "regret", "regret_low", "regret_high", .. measures, .. measures.Select(measure => $"sincere_{measure}"),
        ];
        static IEnumerable<CsvOutput.Cell> Figures(params IEnumerable<double> figures) =>
            figures.Select(figure => (CsvOutput.Cell)(double?)Trimmed(figure));
        CsvOutput.Cell[] Row(GameEquilibrium found, int index) =>
        [
            index + 1, .. Figures(found.Shares), found.Stability.Keyword(),
            .. Figures(found.Regret, found.RegretInterval.Low, found.RegretInterval.High),
            .. Figures(measures.Select(measure => found.Measures[measure].Mean)),
            .. Figures(measures.Select(measure => result.AllSincere[measure])),
        ];
        words.Preamble.Labels.WriteTable(csv, header, result.Equilibria.Select(Row), withSeed: result.Runs is not null);
    }

    // The last digits are only rounding.
    private static double Trimmed(double figure) => Math.Round(figure, 8) + 0.0;

    private static void WritePair(Utf8JsonWriter json, (double First, double Second) pair)
    {
        json.WriteStartArray();
        json.WriteNumberValue(Trimmed(pair.First));
        json.WriteNumberValue(Trimmed(pair.Second));
        json.WriteEndArray();
    }

    private static void WriteEach<T>(
        Utf8JsonWriter json, string name, IEnumerable<(string, T)> entries, Action<T> write)
    {
        json.WriteStartObject(name);
        foreach (var (key, value) in entries)
        {
            json.WritePropertyName(key);
            write(value);
        }

        json.WriteEndObject();
    }

    private void WriteMeasures(Utf8JsonWriter json, Func<string, double> figure)
    {
        Array.ForEach(Fields, field => json.WriteNumber(field.Field, Trimmed(figure(field.Measure))));
        var groups = MeasureWording.Subjects(result.AllSincere.Keys, Measure.ServedOfGroup);
        var served = groups.Select(group => (group, Trimmed(figure(Measure.ServedOfGroup + group))));
        WriteEach(json, "servedByGroup", served, json.WriteNumberValue);
    }

    private SampleMean Gain(int strategy, double share)
    {
        int count = result.Strategies.Count;
        var gain = result.Model.Gain(
            strategy, Simplex.Between(Simplex.Corner(count, 0), Simplex.Corner(count, strategy), share));
        return gain with { Mean = Trimmed(gain.Mean) };
    }

    private Html GainFigure(int strategy)
    {
        string name = result.Strategies[strategy];
        double[] shares = [.. Enumerable.Range(0, PointsOnCurve).Select(step => step / (PointsOnCurve - 1.0))];
        SampleMean?[] gains = [.. shares.Select(share => Gain(strategy, share))];
        if (gains.All(gain => gain == gains[0]))
        {
            return Blocks.Paragraph(
                $"The gain from playing {name} is {MeasureWording.WithMargin(gains[0], "")} at every share.");
        }

        var chart = new IntervalChart(
            $"The gain from playing {name}", "gain over being sincere", null, IsDifference: true)
        {
            Marks = [.. result.Equilibria
                .Where(equilibrium => equilibrium.Shares[0] + equilibrium.Shares[strategy] > 1 - 1e-9)
                .Select(equilibrium => (equilibrium.Shares[strategy], equilibrium.Stability == Stability.Neutral
                    ? "equilibrium" : $"{equilibrium.Stability.Keyword()} equilibrium"))],
        };
        return Blocks.Figure(
            chart.Title,
            "The rest are sincere.",
            chart.Along(new($"share of the others who play {name}", shares, IsShare: true), [("", gains)],
                hasBands: true),
            Blocks.Table(
                shares.Zip(gains).Where((_, step) => step % 4 == 0),
                new("Share", point => InWords.Percent(point.First), true),
                new("Gain", point => MeasureWording.WithMargin(point.Second, ""), true)));
    }
}
