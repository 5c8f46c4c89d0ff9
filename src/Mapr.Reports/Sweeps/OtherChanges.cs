using Mapr.Core.Measures;
using Mapr.Core.Strategies;
using Mapr.Experiments.Statistics;
using Mapr.Experiments.Storage;
using Mapr.Reports.Layout;

namespace Mapr.Reports.Sweeps;

/// <summary>Names all that some policy clearly changed and the answer's table does not show.</summary>
/// <param name="study">The experiment.</param>
/// <param name="shown">The measures that are in the table.</param>
internal sealed class OtherChanges(Study study, HashSet<string> shown)
{
    private const int MostNamedSets = 6;

    /// <summary>Empty when nothing else changed.</summary>
    public string Sentence
    {
        get
        {
            string?[] names =
            [
                OfSets(Measure.ServedOfTrait, "share served"),
                OfSets(Measure.ProfitOfTrait, "mean profit"),
                OfSets(Measure.WaitOfTrait, "mean wait"),
                .. study.Summary.Measures.Where(IsNamedAlone).Where(IsLeftOut).Select(MeasureWording.Name),
                OfServedWithin(),
            ];
            string file = study.Comparison == Contrast.Cells ? ExperimentFolder.Differences : ExperimentFolder.Summary;
            return string.Join("; ", names.OfType<string>()) is [_, ..] list
                ? $"Also clearly changed, and in {file}: {list}."
                : "";
        }
    }

    private bool IsLeftOut(string measure) =>
        !shown.Contains(measure)
        && study.Policies.Any(policy => EffectWording.IsChanged(study.ChangeOf(policy, measure)));

    private bool IsNamedAlone(string measure) => measure switch
    {
        Measure.ProfitGini => true,

        // Where all are sincere, these only repeat the measures of everyone.
        _ when Measure.IsAbout(measure, Measure.ProfitOfStrategy, Measure.ServedOfStrategy) => study.HasStrategies,
        _ when measure == Measure.ShareOfStrategy + Strategy.Sincere.Name => false,
        _ => MeasureCatalog.QuantityOf(measure) != Quantity.Work && !Measure.IsAbout(
            measure, Measure.ProfitOfTrait, Measure.ServedOfTrait, Measure.WaitOfTrait, Measure.ServedWithin),
    };

    private string? OfSets(string family, string words)
    {
        BuyerSet[] sets = [.. study.Sets.Where(set => IsLeftOut(set.MeasureOf(family)))];
        var byTrait = from set in sets
                      group set.Value by (set.Trait, set.IsGroup) into values
                      select values.Key.IsGroup
                          ? $"in group{(values.Count() > 1 ? "s" : "")} {EffectWording.Joined(values)}"
                          : $"where {values.Key.Trait} is {EffectWording.Joined(values, "or")}";
        return sets is [] ? null
            : sets.Length > MostNamedSets ? $"{words} in {sets.Length:N0} groups"
            : $"{words} {string.Join(", and ", byTrait)}";
    }

    private string? OfServedWithin()
    {
        string waits = EffectWording.Joined(study.MeasuresAbout(Measure.ServedWithin).Where(IsLeftOut)
            .Select(measure => measure[Measure.ServedWithin.Length..]));
        return waits is "" ? null : MeasureWording.Name(Measure.ServedWithin + waits);
    }
}
