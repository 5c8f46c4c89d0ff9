using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Mapr.Core;
using Mapr.Files.Input.Text;
using Mapr.Files.Output;

namespace Mapr.Files.Results;

/// <summary>A result of `run` read back from JSON. Fields that it does not know are passed over.</summary>
internal sealed class SavedResult
{
    private const long MostBytes = 1_000_000_000;

    private SavedResult(JsonPart root)
    {
        Order = root["order"].Text;
        Seed = SeedOf(root);
        Mechanism = root.Optional("mechanism")?.Text;
        LotteryOrder = root.Optional("lotteryOrder")?.Text;
        Settings = root.Optional("settings")?.Block;
        IsEquilibrium = root.Optional("equilibrium")?.Truth;
        IsTrueEquilibrium = root.Optional("trueEquilibrium")?.Truth;
        Welfare = root.Optional("summary")?.Optional("welfare")?.Value.Clone();
        Revenue = root.Optional("summary")?.Optional("revenue")?.Value.Clone();
        Items =
            root["items"].List(row => new ItemRow(row["item"].Text, row["price"].Number, row.Optional("sold")?.Whole));
        Buyers = root["buyers"].List(row => new BuyerRow(
            row["buyer"].Text,
            row.Optional("item")?.Text,
            row["rationed"].List(item => item.Text),
            row.Optional("profit")?.Number,
            row.Optional("place")?.Whole));
        Lotteries = root["lotteries"]
            .List(row => new LotteryRow(row["item"].Text, row["entrants"].Whole, row["winner"].Text));
    }

    public string Order { get; }

    public ulong Seed { get; }

    public string? Mechanism { get; }

    public string? LotteryOrder { get; }

    public JsonObject? Settings { get; }

    public bool? IsEquilibrium { get; }

    public bool? IsTrueEquilibrium { get; }

    // A total may have more digits than a decimal holds.
    public JsonElement? Welfare { get; }

    public JsonElement? Revenue { get; }

    public IReadOnlyList<ItemRow> Items { get; }

    public IReadOnlyList<BuyerRow> Buyers { get; }

    public IReadOnlyList<LotteryRow> Lotteries { get; }

    public static SavedResult Read(string path)
    {
        try
        {
            using var document = JsonDocument.Parse(TextFile.ReadAll(path, encoding: null, MostBytes));
            var root = new JsonPart(document.RootElement, path);
            return root["formatVersion"].Whole is (< 1 or > JsonOutput.FormatVersion) and var version
                ? throw new InvalidInputException(
                    $"{path} has format version {version}, and this Mapr reads up to {JsonOutput.FormatVersion}.")
                : new SavedResult(root);
        }
        catch (JsonException failure)
        {
            throw new InvalidInputException(
                $"{path}, line {failure.LineNumber + 1}: the JSON breaks off here, or is not JSON. Give a whole result "
                    + "of `mapr run --format json`.",
                failure);
        }
        catch (InvalidOperationException failure)
        {
            throw new InvalidInputException($"{path}: one of its texts has half of a Unicode character.", failure);
        }
    }

    /// <summary>
    /// JavaScript rounds a large seed, so its copy in text decides, if the number could have come from it.
    /// </summary>
    private static ulong SeedOf(JsonPart root)
    {
        decimal number = root["seed"].Number;
        if (root.Optional("seedText") is not { } text)
        {
            return number is >= 0 and <= ulong.MaxValue && decimal.IsInteger(number)
                ? (ulong)number
                : throw root["seed"].Mistake($"must be a whole number from 0 to {ulong.MaxValue}");
        }

        return ulong.TryParse(text.Text, CultureInfo.InvariantCulture, out ulong seed)
            && double.Parse(text.Text, CultureInfo.InvariantCulture) == root["seed"].Value.GetDouble()
            ? seed
            : throw text.Mistake("must spell the same seed as $.seed");
    }

    internal sealed record ItemRow(string Item, decimal Price, int? Sold);

    internal sealed record BuyerRow(string Buyer, string? Item, string[] Rationed, decimal? Profit, int? Place);

    internal sealed record LotteryRow(string Item, int Entrants, string Winner);
}
