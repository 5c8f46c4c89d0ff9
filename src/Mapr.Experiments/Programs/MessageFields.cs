using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;
using Mapr.Files.Output;

namespace Mapr.Experiments.Programs;

/// <summary>Writes the fields that several messages share. Amounts are exact and in the user's units.</summary>
internal static class MessageFields
{
    // A publication is the same for every buyer, so it is turned into JSON once.
    private static readonly ConditionalWeakTable<Publication, byte[]> Written = [];

    public static void WriteBuyer(this Utf8JsonWriter json, Buyer buyer, byte[]? memory)
    {
        json.WriteString("buyer", buyer.Name);
        json.WriteString("group", buyer.Group);
        json.WriteStartObject("values");
        foreach (var (item, value) in buyer.Values.Entries)
        {
            JsonOutput.Amount(json, buyer.Items[item].Name, buyer.Tick, value);
        }

        json.WriteEndObject();
        json.WritePropertyName("memory");
        json.WriteRawValue(memory ?? "null"u8, skipInputValidation: true);
    }

    public static void WritePublished(this Utf8JsonWriter json, Buyer buyer, IReadOnlySet<string> omitted)
    {
        if (!omitted.Contains("published"))
        {
            json.WriteStartArray("published");
            foreach (var publication in buyer.Published)
            {
                json.WritePublication(buyer.Market, publication);
            }

            json.WriteEndArray();
        }
    }

    public static void WritePublication(this Utf8JsonWriter json, Market market, Publication publication) =>
        json.WriteRawValue(Written.GetOrAdd(publication, ToJson, market), skipInputValidation: true);

    /// <summary>An item with no units on offer has no price.</summary>
    public static void WriteRound(
        this Utf8JsonWriter json, Market market, int round, Func<int, long?> priceOf, IEnumerable<int> rationed)
    {
        json.WriteNumber("round", round);
        json.WriteByItem("prices", market, priceOf, (name, price) => JsonOutput.Amount(json, name, market.Tick, price));
        JsonOutput.Texts(json, "rationed", rationed.Select(market.NameOf));
    }

    private static byte[] ToJson(Publication publication, Market market)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer);
        json.WriteStartObject();
        json.WriteByItem<long>(
            "prices",
            market,
            item => publication.Prices[item],
            (name, price) => JsonOutput.Amount(json, name, market.Tick, price));
        json.WriteByItem<double>("odds", market, item => publication.Odds[item], json.WriteNumber);
        json.WriteByItem("called", market, item => publication.Called[item], json.WriteNumber);
        json.WriteStartObject("strategies");
        foreach (var (name, (buyers, profit)) in publication.Survey)
        {
            json.WriteStartObject(name);
            json.WriteNumber("buyers", buyers);
            JsonOutput.Amount(json, "profit", market.Tick, (Int128)profit);
            json.WriteEndObject();
        }

        json.WriteEndObject();
        json.WriteEndObject();
        json.Flush();
        return buffer.WrittenSpan.ToArray();
    }

    private static void WriteByItem<T>(
        this Utf8JsonWriter json, string field, Market market, Func<int, T?> valueOf, Action<string, T> write)
        where T : struct
    {
        json.WriteStartObject(field);
        for (int item = 0; item < market.Items.Count; item++)
        {
            if (valueOf(item) is { } value)
            {
                write(market.Items[item].Name, value);
            }
        }

        json.WriteEndObject();
    }
}
