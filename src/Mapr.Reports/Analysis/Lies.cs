using Mapr.Core.Markets;
using Mapr.Files.Output;

namespace Mapr.Reports.Analysis;

/// <summary>How the values that a buyer acts on differ from her true ones.</summary>
internal static class Lies
{
    public static IEnumerable<string> Of(Market market, int buyer, Valuation acted)
    {
        var truth = market.ValuesOf(buyer);
        return acted.Entries.Concat(truth.Entries).Select(entry => entry.Item).Distinct().Order()
            .Where(item => acted[item] != truth[item])
            .Select(item => $"{market.Items[item].Name} = {Show(acted[item])} (truly {Show(truth[item])})");

        string Show(long? value) => value is { } ticks ? market.Tick.Show(ticks) : "blank";
    }
}
