using Mapr.Core.Markets;
using Mapr.Core.Strategies;
using Mapr.Experiments.Hocon;
using Mapr.Files.Input;

namespace Mapr.Reports.Playing;

/// <summary>Reads the demand that a person typed: item names with commas between them, or `nothing`.</summary>
internal static class TypedDemand
{
    public const string Nothing = "nothing";

    public static bool TryRead(string line, Market market, DemandRequest request, out int[] demand, out string mistake)
    {
        // A name may hold commas itself, so the longest run of parts that makes a name is taken.
        string[] parts = line.Split(',');
        int longestRun = market.Items.Select(item => item.Name.Count(',')).DefaultIfEmpty().Max() + 1;
        SortedSet<int> items = [];
        (demand, mistake) = ([], "");
        for (int first = 0, run; first < parts.Length && mistake is ""; first += Math.Max(run, 1))
        {
            int? item = null;
            run = Math.Min(longestRun, parts.Length - first);
            while (run > 0 && (item = Find(string.Join(',', parts, first, run), market)) is null)
            {
                run--;
            }

            mistake = item is { } known ? ObjectionTo(known, market, request) : Unknown(parts[first].Trim(), market);
            items.Add(item ?? Item.Nothing);
        }

        demand = [.. items];
        return mistake is "";
    }

    /// <summary>Quotes mark an item's name, for an item that is called `nothing`, `pass` or `help`.</summary>
    private static int? Find(string typed, Market market)
    {
        string name = Names.Normalize(typed);
        if (name.Equals(Nothing, StringComparison.OrdinalIgnoreCase) || name == "∅")
        {
            return Item.Nothing;
        }

        name = name is ['"', .. var quoted, '"'] && market.FindItem(name) is null ? quoted : name;
        var ignoringCase = Enumerable.Range(0, market.Items.Count)
            .Where(item => market.Items[item].Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        return market.FindItem(name) ?? (ignoringCase.ToList() is [int only] ? only : FindByNumber(name, market));
    }

    private static int? FindByNumber(string typed, Market market) =>
        typed is ['#', .. var digits] && int.TryParse(digits, out int number)
            && number >= 1 && number <= market.Items.Count ? number - 1 : null;

    private static string ObjectionTo(int item, Market market, DemandRequest request) =>
        request.PriceOf(item) is null ? $"{market.Items[item].Name} has no units on offer."
        : request.Rationed.Contains(item) ? $"{market.Items[item].Name} is sold, and you may no longer demand it."
        : "";

    private static string Unknown(string name, Market market) => name is ""
        ? "A comma must stand between two names."
        : $"There is no item '{name}'. "
            + Setting.Suggest(name, [.. market.Items.Select(item => item.Name), Nothing, "pass"]);
}
