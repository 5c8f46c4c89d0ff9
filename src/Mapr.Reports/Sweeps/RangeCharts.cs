using Mapr.Core.Measures;
using Mapr.Experiments.Statistics;
using Mapr.Reports.Charts;
using Mapr.Reports.Layout;
using Mapr.Reports.Markup;

namespace Mapr.Reports.Sweeps;

/// <summary>How each policy's effect ranges over the assumptions: a chart for each measure.</summary>
internal sealed class RangeCharts(Study study)
{
    private const int MostRows = 12;
    private const int MostCharts = 8;

    /// <param name="measures">Those of the answer. The gains from lying and the groups are added.</param>
    public Html Of(IEnumerable<string> measures)
    {
        bool isAnyCompared = study.Policies.Any(study.IsCompared);
        var ofSets = study.Sets.Select(set => set.MeasureOf(Measure.ServedOfTrait))
            .Where(measure => study.Policies.Any(policy => EffectWording.IsChanged(study.ChangeOf(policy, measure))));
        var charts = study.Gains.Concat(study.SharesPlaying).Select(measure => Figure(measure, Contrast.Auction))
            .Concat(measures.Union(ofSets).Where(measure => measure != Measure.UnitsUnsold)
                .Select(measure => Figure(measure, isAnyCompared ? study.Comparison : Contrast.Auction)));
        return Blocks.Grid(charts.Where(chart => chart != Html.Empty).Take(MostCharts));
    }

    private Html Figure(string measure, Contrast contrast)
    {
        bool isChange = contrast.Versus is not null;
        var policies = Plot.Thinned(
            [.. study.Policies.Where(policy => (!isChange || study.IsCompared(policy))
                && study.RangeOf(policy, measure, contrast) is not null)],
            MostRows);
        if (policies.All(policy => EffectWording.IsZero(study.RangeOf(policy, measure, contrast)!)))
        {
            return Html.Empty;
        }

        var assumptions = Plot.Thinned([.. Enumerable.Range(0, study.AssumptionCount)], Plot.MostSeries);
        (string, SampleMean?[])[] curves =
        [
            .. assumptions.Select(place => (
                study.Names.AssumptionsOf(policies[0][place]),
                policies.Select(policy => study.Summary[policy[place], measure, contrast]).ToArray())),
        ];
        string title = MeasureWording.Capital((isChange ? "change in " : "") + MeasureWording.Name(measure));
        string[] bases = [.. policies.Select(study.BaseOf).Distinct()];
        bool isDifference = isChange || study.Gains.Contains(measure);
        var chart = MeasureChart.For(study, title, isChange ? "change" : "mean", measure, isDifference) with
        {
            Spans = [.. policies.Select(policy => study.RangeOf(policy, measure, contrast)!)
                .Select(range => (range.Least.Mean, range.Most.Mean))],
        };
        return Blocks.Figure(
            title,
            (isChange ? $"Against {(bases is [var only] ? only : "each reference")}. " : "")
                + $"Shading spans the assumptions. {MeasureChart.Bars}",
            chart.InRows([.. policies.Select(study.NameOf)], curves));
    }
}
