namespace Mapr.Experiments.Programs;

/// <summary>Reads lines of bytes. Unlike a <see cref="StreamReader"/>, it gives up on one that never ends.</summary>
internal sealed class LineReader(Stream stream)
{
    private byte[] buffer = new byte[1 << 16];
    private int start;
    private int end;

    /// <summary>What has arrived since the last whole line. Another thread may read it, to word a failure.</summary>
    public ReadOnlyMemory<byte> Unfinished
    {
        get
        {
            var (bytes, from, to) = (buffer, start, end);
            return from <= to && to <= bytes.Length ? bytes.AsMemory(from..to) : default;
        }
    }

    /// <summary>False at the end of the stream. The line is valid until the next call.</summary>
    /// <param name="longest">Gives the most bytes that a line may have.</param>
    /// <param name="line">Without its line feed.</param>
    /// <exception cref="InvalidDataException">The line is too long.</exception>
    public bool TryRead(Func<int> longest, out ReadOnlyMemory<byte> line)
    {
        for (int searched = 0; ;)
        {
            int found = buffer.AsSpan((start + searched)..end).IndexOf((byte)'\n');
            int length = found < 0 ? end - start : searched + found;
            if (length > longest())
            {
                throw new InvalidDataException();
            }

            line = buffer.AsMemory(start, length);
            if (found >= 0)
            {
                start += length + 1;
                return true;
            }

            line.CopyTo(buffer);
            (start, end, searched) = (0, length, length);
            if (end == buffer.Length)
            {
                Array.Resize(ref buffer, 2 * end);
            }

            int read = stream.Read(buffer.AsSpan(end));
            if (read == 0)
            {
                return false;
            }

            end += read;
        }
    }
}
