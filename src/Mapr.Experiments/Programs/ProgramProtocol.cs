using System.Runtime.InteropServices;
using System.Text.Json;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;
using Mapr.Files.Output;

namespace Mapr.Experiments.Programs;

/// <summary>The four messages that a program is sent, with their replies. docs/programs.md describes them.</summary>
internal static class ProgramProtocol
{
    public const int Version = 1;
    public const string Learn = "learn";

    /// <summary>The reply lists what the program does not need to be sent.</summary>
    public sealed class MarketMessage(Buyer buyer, string settings)
        : ProgramMessage.Returning<HashSet<string>>("market", buyer)
    {
        public override void WriteFields(Utf8JsonWriter json, IReadOnlySet<string> omitted)
        {
            var tick = Buyer.Tick;
            json.WriteNumber("protocol", Version);
            JsonOutput.Amount(json, "tick", tick, 1);
            json.WritePropertyName("settings");
            json.WriteRawValue(settings);
            json.WriteStartArray("items");
            foreach (var item in Buyer.Items)
            {
                json.WriteStartObject();
                json.WriteString("item", item.Name);
                JsonOutput.Amount(json, "floor", tick, item.Floor);
                JsonOutput.Amount(json, "cap", tick, item.Cap);
                json.WriteNumber("units", item.Units);
                json.WriteEndObject();
            }

            json.WriteEndArray();
        }

        protected override HashSet<string> Read(JsonElement reply) => !reply.TryGetProperty("omit", out var omit) ? []
            : omit.ValueKind == JsonValueKind.Array ? [.. omit.EnumerateArray().Select(name => $"{name}")]
            : throw new FormatException("must give \"omit\" as a list");
    }

    public sealed class ValuesMessage(Buyer buyer, byte[]? memory)
        : ProgramMessage.Returning<Valuation>("values", buyer)
    {
        public override void WriteFields(Utf8JsonWriter json, IReadOnlySet<string> omitted)
        {
            json.WriteBuyer(Buyer, memory);
            json.WritePublished(Buyer, omitted);
        }

        protected override Valuation Read(JsonElement reply) => reply.ReadValues(Buyer.Market);
    }

    public sealed class DemandMessage(Buyer buyer, byte[]? memory, DemandRequest request)
        : ProgramMessage.Returning<int[]>("demand", buyer)
    {
        public override void WriteFields(Utf8JsonWriter json, IReadOnlySet<string> omitted)
        {
            var market = Buyer.Market;
            json.WriteBuyer(Buyer, memory);
            json.WritePublished(Buyer, omitted);
            json.WriteRound(market, request.Round, request.PriceOf, request.Rationed);
            if (!omitted.Contains("history"))
            {
                json.WriteStartArray("history");
                foreach (var earlier in request.History)
                {
                    json.WriteStartObject();
                    json.WriteRound(market, earlier.Round, earlier.PriceOf, earlier.Rationed);
                    JsonOutput.Texts(json, "demand", earlier.Demand.Select(market.NameOf));
                    json.WriteEndObject();
                }

                json.WriteEndArray();
            }
        }

        protected override int[] Read(JsonElement reply) => reply.ReadDemand(Buyer.Market, request);
    }

    /// <summary>The result is her new memory, as JSON.</summary>
    public sealed class LearnMessage(Buyer buyer, byte[]? memory, LaunchResult result)
        : ProgramMessage.Returning<byte[]?>(Learn, buyer)
    {
        public override void WriteFields(Utf8JsonWriter json, IReadOnlySet<string> omitted)
        {
            json.WriteBuyer(Buyer, memory);
            json.WriteStartObject("result");
            json.WriteNumber("failures", result.Failures);
            JsonOutput.Texts(json, "rationed", result.Rationed.Select(Buyer.Market.NameOf));
            json.WritePropertyName("published");
            json.WritePublication(Buyer.Market, result.Published);
            json.WriteEndObject();
        }

        // A carriage return can only be space between tokens here, and some programs would read it as a line's end.
        protected override byte[]? Read(JsonElement reply) => reply.TryGetProperty("memory", out var learnt)
            ? Array.FindAll(JsonMarshal.GetRawUtf8Value(learnt).ToArray(), letter => letter != '\r')
            : memory;
    }
}
