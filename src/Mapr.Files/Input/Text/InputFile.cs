namespace Mapr.Files.Input.Text;

/// <summary>The bytes of a file or a pipe, which can be read any number of times.</summary>
internal sealed class InputFile
{
    private const int ChunkBytes = 1 << 16;
    private const int MostBytesInCharacter = 4;

    private readonly ArraySegment<byte>? piped;
    private readonly byte[] start;

    private InputFile(string path, ArraySegment<byte>? piped)
    {
        Path = path;
        this.piped = piped;
        using var stream = Open();
        Length = stream.Length;
        start = new byte[Math.Min(Length, 256)];
        Array.Resize(ref start, stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false));
    }

    public string Path { get; }

    public long Length { get; }

    /// <summary>The first bytes, which tell the format better than the extension does.</summary>
    public ReadOnlySpan<byte> Start => start;

    public bool IsWorkbook => Start.StartsWith("PK\u0003\u0004"u8);

    public static InputFile At(string path, long mostPipedBytes)
    {
        if (Directory.Exists(path) || path.Length == 0 || path.Contains('\0'))
        {
            throw new Place($"'{path}'").Refuse("this is not a file.");
        }

        // Devices claim to be empty files.
        using var stream = OpenShared(path);
        bool isPipe = !stream.CanSeek || stream.Length == 0;
        var file = isPipe ? new InputFile(path, Drain(stream, path, mostPipedBytes)) : new InputFile(path, null);
        return file.Start switch
        {
            [0xD0, 0xCF, 0x11, 0xE0, ..] => throw new Place(path).Refuse(
                "this is an old .xls workbook or one with a password; save it as .xlsx without a password."),
            [0x1F, 0x8B, ..] => throw new Place(path).Refuse("the file is compressed with gzip; unpack it first."),
            _ => file,
        };
    }

    /// <summary>Runs a reader, and turns a failure of the file system into a mistake that names the file.</summary>
    public static T Guard<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            string cause = failure switch
            {
                FileNotFoundException or DirectoryNotFoundException => "there is no such file or folder.",
                UnauthorizedAccessException => "you do not have permission to read it.",
                _ => $"it cannot be read: {failure.Message}",
            };
            throw new Place(path).Refuse(cause, failure);
        }
    }

    public Stream Open() => piped is { Array: { } bytes, Count: var count }
        ? new MemoryStream(bytes, 0, count, writable: false)
        : OpenShared(Path);

    // A spreadsheet program may have the file open for writing.
    private static FileStream OpenShared(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);

    private static ArraySegment<byte> Drain(Stream pipe, string path, long mostBytes)
    {
        using var bytes = new MemoryStream();
        byte[] chunk = new byte[ChunkBytes];
        long lastLineEnd = 0;
        while (pipe.Read(chunk) is var count and > 0)
        {
            if (bytes.Length + count > mostBytes)
            {
                throw new Place(path).Refuse($"the input is longer than the limit of {mostBytes} bytes for a pipe.");
            }

            bytes.Write(chunk, 0, count);
            lastLineEnd = chunk.AsSpan(0, count).ContainsAny("\r\n"u8) ? bytes.Length : lastLineEnd;
            if (bytes.Length - lastLineEnd > InputLimits.RowLength * MostBytesInCharacter)
            {
                throw new Place(path).Refuse($"a line is longer than the limit of {InputLimits.RowLength} characters.");
            }
        }

        return new ArraySegment<byte>(bytes.GetBuffer(), 0, (int)bytes.Length);
    }
}
