using System.Text.Json;
using System.Text.Json.Nodes;
using Mapr.Core;

namespace Mapr.Files.Results;

/// <summary>
/// A value in a saved result, which knows its place so that a mistake can name it. Numbers are read by their worth and
/// not by their spelling, since other programs save 1 as 1.0.
/// </summary>
internal sealed class JsonPart(JsonElement value, string file, JsonPart? parent = null, string? name = null,
    int index = 0)
{
    public JsonElement Value => value;

    public string Text =>
        value.ValueKind == JsonValueKind.String ? value.GetString()! : throw Mistake("must be text in quotes");

    public bool Truth => value.ValueKind is JsonValueKind.True or JsonValueKind.False
        ? value.GetBoolean()
        : throw Mistake("must be true or false");

    public decimal Number => value.ValueKind == JsonValueKind.Number && value.TryGetDecimal(out decimal number)
        ? number
        : throw Mistake("must be a number of at most 28 digits");

    public int Whole => Number is >= int.MinValue and <= int.MaxValue and var number && decimal.IsInteger(number)
        ? (int)number
        : throw Mistake("must be a whole number");

    public JsonObject Block =>
        value.ValueKind == JsonValueKind.Object ? JsonObject.Create(value.Clone())! : throw NoBlock();

    private string Path => parent is null ? "$" : parent.Path + (name is null ? $"[{index}]" : $".{name}");

    public JsonPart this[string field] => Optional(field) ?? throw Mistake($"has no '{field}'");

    /// <summary>Null when the field is null or absent.</summary>
    public JsonPart? Optional(string field) =>
        value.ValueKind != JsonValueKind.Object ? throw NoBlock()
        : value.TryGetProperty(field, out var found) && found.ValueKind != JsonValueKind.Null
        ? new(found, file, this, field)
        : null;

    public T[] List<T>(Func<JsonPart, T> read) => value.ValueKind != JsonValueKind.Array
        ? throw Mistake("must be a list")
        : [.. value.EnumerateArray().Select((element, position) => element.ValueKind == JsonValueKind.Null
            ? throw Mistake("has a null in it")
            : read(new(element, file, this, index: position)))];

    public InvalidInputException Mistake(string what) =>
        new($"{file} is not a result of `mapr run --format json`: {(parent is null ? "it" : Path)} {what}.");

    private InvalidInputException NoBlock() => Mistake("must be an object in braces");
}
