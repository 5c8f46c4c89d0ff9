using System.Buffers;
using System.Text;

namespace Mapr.Files.Input.Text;

/// <summary>One quick pass over a text file, for its number of lines and the signs of its encoding.</summary>
internal sealed class ByteSurvey
{
    // Western words seldom have even three accented letters in a row; other scripts have little else.
    private const int LongestWesternRun = 3;

    private long lineFeeds;
    private long returns;
    private int run;

    public ByteSurvey(InputFile file, CancellationToken cancellation)
    {
        using var stream = file.Open();
        byte[] buffer = new byte[1 << 16];
        int kept = 0;
        while (stream.Read(buffer.AsSpan(kept)) is var count && count + kept > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var chunk = buffer.AsSpan(0, kept + count);
            var rest = Survey(chunk, isLast: count == 0);
            rest.CopyTo(buffer);
            kept = rest.Length;
        }
    }

    public int Lines => (int)Math.Min(Math.Max(lineFeeds, returns) + 1, int.MaxValue);

    /// <summary>The first line that is not UTF-8, if any.</summary>
    public int? FirstLineNotUtf8 { get; private set; }

    /// <summary>Whether some character beyond ASCII is well-formed UTF-8.</summary>
    public bool HasUtf8 { get; private set; }

    /// <summary>Whether the bytes beyond ASCII could be Western European text in Windows-1252.</summary>
    public bool LooksWestern { get; private set; } = true;

    // Returns the bytes of a character that the end of the chunk cut in two.
    private ReadOnlySpan<byte> Survey(ReadOnlySpan<byte> bytes, bool isLast)
    {
        while (!bytes.IsEmpty)
        {
            int ascii = bytes.IndexOfAnyExceptInRange((byte)0, (byte)127) is var next and >= 0 ? next : bytes.Length;
            if (ascii > 0)
            {
                lineFeeds += bytes[..ascii].Count((byte)'\n');
                returns += bytes[..ascii].Count((byte)'\r');
                bytes = bytes[ascii..];
                run = 0;
                continue;
            }

            var status = Rune.DecodeFromUtf8(bytes, out _, out int length);
            if (status == OperationStatus.NeedMoreData && !isLast)
            {
                break;
            }

            HasUtf8 |= status == OperationStatus.Done;
            FirstLineNotUtf8 ??= status == OperationStatus.Done ? null : Lines;
            run += length;
            LooksWestern &= run <= LongestWesternRun && bytes[0] is not (0x81 or 0x8D or 0x8F or 0x90 or 0x9D);
            bytes = bytes[length..];
        }

        return bytes;
    }
}
