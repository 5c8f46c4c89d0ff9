using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Mapr.Core;
using Mapr.Files.Input.Text;
using Mapr.Files.Output;

namespace Mapr.Files.Results;

/// <summary>A result of `run` read back from JSON. Fields that it does not know are passed over.</summary>
internal sealed partial record SavedResult(
    string Order,
    ulong Seed,
    IReadOnlyList<SavedResult.ItemRow> Items,
    IReadOnlyList<SavedResult.BuyerRow> Buyers,
    IReadOnlyList<SavedResult.LotteryRow> Lotteries,
    SavedResult.Totals? Summary = null,
    JsonObject? Settings = null)
{
    private const long MostBytes = 1_000_000_000;

    public static SavedResult Read(string path)
    {
        string text = TextFile.ReadAll(path, encoding: null, MostBytes);
        try
        {
            int? version = JsonSerializer.Deserialize(text, Schema.Default.Header)?.FormatVersion;
            if (version is not (>= 1 and <= JsonOutput.FormatVersion))
            {
                throw new InvalidInputException(
                    $"{path} has format version {version}, and this Mapr reads up to {JsonOutput.FormatVersion}.");
            }

            var saved = JsonSerializer.Deserialize(text, Schema.Default.SavedResult)!;
            IEnumerable<object?> parts = [.. saved.Items, .. saved.Buyers, .. saved.Lotteries];
            return parts.Contains(null) || saved.Buyers.Any(row => row.Rationed.Contains(null))
                ? throw new InvalidInputException($"{path}: one of its lists has a null in it.")
                : saved;
        }
        catch (JsonException failure)
        {
            string cause = failure
                .Message.Split(" Path: ")[0]
                .Replace($"{typeof(SavedResult).FullName}+", "", StringComparison.Ordinal);
            throw new InvalidInputException(
                $"{path}, line {failure.LineNumber + 1}, at {failure.Path}: not a result of `mapr run --format "
                    + $"json`. {cause}",
                failure);
        }
    }

    internal sealed record ItemRow(string Item, decimal Price, int? Sold = null);

    internal sealed record BuyerRow(string Buyer, string? Item, IReadOnlyList<string> Rationed, decimal? Profit = null);

    internal sealed record LotteryRow(string Item, int Entrants, string Winner);

    // A total may have more digits than a decimal holds.
    internal sealed record Totals(JsonElement? Welfare = null, JsonElement? Revenue = null);

    internal sealed record Header(int FormatVersion);

    [JsonSourceGenerationOptions(
        PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true)]
    [JsonSerializable(typeof(SavedResult))]
    [JsonSerializable(typeof(Header))]
    private sealed partial class Schema : JsonSerializerContext;
}
