using System.Text.Json;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;
using Mapr.Files.Input;

namespace Mapr.Experiments.Programs;

/// <summary>
/// Reads a program's answers. A fault is a <see cref="FormatException"/> whose message completes "The reply ...".
/// </summary>
internal static class ReplyFields
{
    public static Valuation ReadValues(this JsonElement reply, Market market)
    {
        if (!reply.TryGetProperty("values", out var values) || values.ValueKind != JsonValueKind.Object)
        {
            throw new FormatException("must give \"values\" by item, as in {\"values\": {\"a\": 7}}");
        }

        List<(int Item, long Value)> entries = new(values.GetPropertyCount());
        foreach (var value in values.EnumerateObject())
        {
            int item = ItemNamed(value.Name, market);
            if (value.Value.ValueKind != JsonValueKind.Null)
            {
                entries.Add((item, RoundDown(value, market.Tick)));
            }
        }

        entries.Sort();
        for (int next = 1; next < entries.Count; next++)
        {
            if (entries[next].Item == entries[next - 1].Item)
            {
                throw new FormatException($"gives '{market.Items[entries[next].Item].Name}' two values");
            }
        }

        return Valuation.Of(entries);
    }

    public static int[] ReadDemand(this JsonElement reply, Market market, DemandRequest request)
    {
        if (!reply.TryGetProperty("demand", out var demand) || demand.ValueKind != JsonValueKind.Array
            || demand.GetArrayLength() == 0)
        {
            throw new FormatException("must give \"demand\" as a list of items, or as [null] for taking nothing");
        }

        return [.. demand.EnumerateArray().Select(name => name.ValueKind switch
        {
            JsonValueKind.Null => Item.Nothing,
            JsonValueKind.String => Demandable(name.GetString()!),
            _ => throw new FormatException($"demands {name.GetRawText()}, but an item's name must be in quotes"),
        })];

        int Demandable(string name) => ItemNamed(name, market) is var item && request.PriceOf(item) is null
            ? throw new FormatException($"demands '{name}', which has no units on offer")
            : request.Rationed.Contains(item)
                ? throw new FormatException($"demands '{name}', on which the buyer is rationed")
                : item;
    }

    private static int ItemNamed(string name, Market market) =>
        market.FindItem(name) ?? market.FindItem(Names.Normalize(name))
            ?? throw new FormatException($"names the unknown item '{name}'");

    private static long RoundDown(JsonProperty value, Tick tick)
    {
        if (value.Value.ValueKind != JsonValueKind.Number)
        {
            throw new FormatException($"gives '{value.Name}' a value that is not a number");
        }

        if (!value.Value.TryGetDecimal(out decimal amount) || Math.Abs(amount) > Limits.Ticks * tick.Size)
        {
            throw new FormatException($"gives '{value.Name}' a value beyond the limit of 10^18 ticks");
        }

        // Dividing first could round a long fraction up to the next tick.
        decimal remainder = amount % tick.Size;
        return (long)((amount - remainder) / tick.Size) - (remainder < 0 ? 1 : 0);
    }
}
