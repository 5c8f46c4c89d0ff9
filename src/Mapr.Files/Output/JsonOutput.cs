using System.Buffers;
using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using Mapr.Core;
using Mapr.Core.Analysis;
using Mapr.Core.Markets;

namespace Mapr.Files.Output;

/// <summary>
/// Streams a result as JSON with one field or one row to a line, so that it reads well and diffs well at any size.
/// </summary>
internal sealed class JsonOutput
{
    /// <summary>Of every JSON result. Fields may be added without changing it.</summary>
    public const int FormatVersion = 1;

    private const int FlushAt = 1 << 16;
    private const int RowsInBlock = 1 << 13;
    private const ulong LargestExactInJavaScript = (1UL << 53) - 1;

    private readonly Stream stream;
    private readonly ArrayBufferWriter<byte> buffer;
    private readonly Utf8JsonWriter json;

    private JsonOutput(Stream stream, ArrayBufferWriter<byte> buffer, Utf8JsonWriter json) =>
        (this.stream, this.buffer, this.json) = (stream, buffer, json);

    public static void Write(Stream stream, Action<JsonOutput> write)
    {
        using var invariant = new InvariantText();
        var buffer = new ArrayBufferWriter<byte>();
        using var json = WriterTo(buffer);
        buffer.Write("{\n  \"formatVersion\": "u8);
        var output = new JsonOutput(stream, buffer, json);
        output.Value(value => value.WriteNumberValue(FormatVersion));
        write(output);
        buffer.Write("\n}\n"u8);
        stream.Write(buffer.WrittenSpan);
    }

    /// <summary>Writes an amount exactly, however many digits it has.</summary>
    public static void Amount(Utf8JsonWriter json, string name, Tick tick, Int128? ticks)
    {
        if (tick.Size == 1 && ticks is { } whole && whole >= long.MinValue && whole <= long.MaxValue)
        {
            json.WriteNumber(name, (long)whole);
            return;
        }

        json.WritePropertyName(name);
        json.WriteRawValue(ticks is { } amount ? tick.Format(amount) : "null", skipInputValidation: true);
    }

    public static void Texts(Utf8JsonWriter json, string name, IEnumerable<string?> texts)
    {
        json.WritePropertyName(name);
        Texts(json, texts);
    }

    public static void Texts(Utf8JsonWriter json, IEnumerable<string?> texts)
    {
        json.WriteStartArray();
        foreach (string? text in texts)
        {
            json.WriteStringValue(text);
        }

        json.WriteEndArray();
    }

    public void Field(string name, Action<Utf8JsonWriter> writeValue)
    {
        Name(name);
        Value(writeValue);
    }

    public void Field(string name, string? text) => Field(name, value => value.WriteStringValue(text));

    public void Field(string name, bool truth) => Field(name, value => value.WriteBooleanValue(truth));

    public void Field(string name, decimal number) => Field(name, value => value.WriteNumberValue(number));

    /// <summary>A seed that JavaScript would round is written again as text.</summary>
    public void Seed(ulong seed)
    {
        Field("seed", seed);
        if (seed > LargestExactInJavaScript)
        {
            Field("seedText", seed.ToString(CultureInfo.InvariantCulture));
        }
    }

    public void Object(string name, Action<Utf8JsonWriter> writeFields) => Field(name, value =>
    {
        value.WriteStartObject();
        writeFields(value);
        value.WriteEndObject();
    });

    /// <summary>An array with an object for each row.</summary>
    public void Rows<T>(string name, IEnumerable<T> rows, Action<Utf8JsonWriter, T> writeFields)
    {
        Name(name);
        bool any = false;
        foreach (var row in rows)
        {
            buffer.Write(any ? ",\n    "u8 : "[\n    "u8);
            any = true;
            json.WriteStartObject();
            writeFields(json, row);
            json.WriteEndObject();
            EndValue();
        }

        buffer.Write(any ? "\n  ]"u8 : "[]"u8);
    }

    /// <summary>The same for rows numbered from 0 that any thread may write. Many are written on all cores.</summary>
    public void Rows(string name, int count, Action<Utf8JsonWriter, int> writeFields)
    {
        if (count <= RowsInBlock)
        {
            Rows(name, Enumerable.Range(0, count), writeFields);
            return;
        }

        Name(name);
        stream.Write(buffer.WrittenSpan);
        buffer.ResetWrittenCount();
        var blocks = Enumerable.Range(0, 2 * Environment.ProcessorCount).Select(_ => new ArrayBufferWriter<byte>())
            .ToArray();
        foreach (int[] starts in Enumerable.Sequence(0, count - 1, RowsInBlock).Chunk(blocks.Length))
        {
            ParallelLoop.Run(starts.Length, block => Fill(blocks[block], starts[block]), CancellationToken.None);
            Array.ForEach(blocks[..starts.Length], block => stream.Write(block.WrittenSpan));
        }

        buffer.Write("\n  ]"u8);

        void Fill(ArrayBufferWriter<byte> block, int start)
        {
            block.ResetWrittenCount();
            using var writer = WriterTo(block);
            for (int row = start; row < Math.Min(count, start + RowsInBlock); row++)
            {
                block.Write(row > 0 ? ",\n    "u8 : "[\n    "u8);
                writer.WriteStartObject();
                writeFields(writer, row);
                writer.WriteEndObject();
                writer.Flush();
                writer.Reset();
            }
        }
    }

    private static Utf8JsonWriter WriterTo(ArrayBufferWriter<byte> buffer) =>
        new(buffer, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });

    private void Name(string name)
    {
        buffer.Write(",\n  "u8);
        Value(value => value.WriteStringValue(name));
        buffer.Write(": "u8);
    }

    private void Value(Action<Utf8JsonWriter> write)
    {
        write(json);
        EndValue();
    }

    private void EndValue()
    {
        json.Flush();
        json.Reset();
        if (buffer.WrittenCount >= FlushAt)
        {
            stream.Write(buffer.WrittenSpan);
            buffer.ResetWrittenCount();
        }
    }
}
