using Mapr.Core.Markets;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Items;

/// <summary>Makes sure that the prices of items that are ranked mean something beside rank points.</summary>
internal static class RankedItems
{
    /// <summary>Refuses prices that are clearly not in points.</summary>
    /// <param name="listed">The items table.</param>
    /// <param name="firstChoice">What a first choice is worth, in ticks.</param>
    /// <param name="tick">The market's.</param>
    public static void CheckPrices(ItemsTable listed, long firstChoice, Tick tick)
    {
        var (header, _, floors, caps, units) = listed.Columns;
        var (items, reading) = (listed.ToItems(), header.Reading);
        if (floors is { } floor && Array.Find(items, item => item.Units > 0 && item.Floor > firstChoice) is { } dear)
        {
            string heading = Mistakes.Argument(header.Cells[floor]);
            reading.Mistakes.Add(
                header.At(floor),
                $"{Mistakes.Quote(dear.Name)} could never sell: it costs at least {tick.Format(dear.Floor)}, and "
                + $"rankings make a first choice worth only {tick.Format(firstChoice)} in points. To turn the rankings "
                + "into money, say how much more than its price a first choice is worth: --set assume.premium=15%. "
                + $"If the column is no price, give it another role, as in --column units={heading}, or leave it out "
                + $"with --ignore-column {heading}.");
        }
        else if ((floors, units, caps) is (null, null, { } cap) && header.Given(Headings.Cap) is null
            && items.Any(item => item.Cap > 0))
        {
            string heading = Mistakes.Argument(header.Cells[cap]);
            string flags = $"--column units={heading} if it counts people, or --column cap={heading} if it is a price.";
            if (items.All(item => !(item.Cap < firstChoice)))
            {
                reading.Mistakes.Add(header.At(cap), $"no price in rank points would pass these caps. Give {flags}");
            }
            else
            {
                reading.Note(header.At(cap), $"read this as a price in rank points. Give {flags}");
            }
        }
    }
}
