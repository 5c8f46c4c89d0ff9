using System.Text;
using Mapr.Core;

namespace Mapr.Files.Input.Text;

/// <summary>A file of text whose encoding is settled. No byte is ever replaced by a stand-in character.</summary>
internal sealed class TextFile
{
    private const int Windows1252 = 1252;

    private readonly InputFile file;
    private readonly Encoding encoding;
    private readonly int markLength;

    /// <summary>A byte-order mark decides, then the encoding the user named, then the bytes themselves.</summary>
    public TextFile(InputFile file, string? encodingName, CancellationToken cancellation = default)
    {
        this.file = file;
        var survey = new ByteSurvey(file, cancellation);
        Lines = survey.Lines;
        var named = encodingName is null ? null : Named(encodingName);
        (var marked, markLength) = Marked(file.Start);
        encoding = (Encoding)(marked ?? named ?? Guess(survey)).Clone();
        encoding.DecoderFallback = DecoderFallback.ExceptionFallback;
        if (encoding is UTF8Encoding && survey.FirstLineNotUtf8 is { } line)
        {
            throw new Place(file.Path, line).Refuse(
                "the file is meant to be UTF-8, but this row is not; retype its accents and save it again.");
        }
    }

    public string Path => file.Path;

    public int Lines { get; }

    /// <summary>Reads a whole file, such as a scenario.</summary>
    public static string ReadAll(string path, string? encoding, long maxBytes) => InputFile.Guard(path, () =>
    {
        var file = InputFile.At(path, Math.Min(maxBytes, InputLimits.PipeBytes));
        return file.Length <= maxBytes
            ? new TextFile(file, encoding).Read(reader => reader.ReadToEnd())
            : throw new Place(path).Refuse($"the file is longer than the limit of {maxBytes} bytes.");
    });

    /// <summary>Opens the text. Reading it may throw <see cref="DecoderFallbackException"/>.</summary>
    public TextReader Open()
    {
        var stream = file.Open();
        stream.Position = markLength;
        return new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 15);
    }

    public T Read<T>(Func<TextReader, T> read)
    {
        using var reader = Open();
        try
        {
            return read(reader);
        }
        catch (DecoderFallbackException failure)
        {
            throw Undecodable(failure);
        }
    }

    public InvalidInputException Undecodable(DecoderFallbackException failure) => new Place(Path).Refuse(
        $"the file is not valid {encoding.WebName}; name its encoding with --encoding, or save it as UTF-8.", failure);

    private static (Encoding? Encoding, int Length) Marked(ReadOnlySpan<byte> start) => start switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
        [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
        [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
        [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
        [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
        _ => (null, 0),
    };

    private static Encoding Named(string name)
    {
        try
        {
            string known = name.ToUpperInvariant() switch
            {
                "UTF8" or "UTF-8-SIG" or "UTF-8-BOM" => "utf-8",
                "UTF16" => "utf-16",
                _ => name,
            };
            var codePages = CodePagesEncodingProvider.Instance;
            bool numbered = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase);
            return (numbered && ushort.TryParse(name.AsSpan(2), out ushort page) ? codePages.GetEncoding(page) : null)
                ?? codePages.GetEncoding(known)
                ?? Encoding.GetEncoding(known);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            throw new InvalidInputException(
                $"--encoding: {Mistakes.Quote(name)} is not a known encoding; try utf-8, utf-16 or windows-1252.",
                failure);
        }
    }

    private Encoding Guess(ByteSurvey survey) => file.Start switch
    {
        [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ when survey.FirstLineNotUtf8 is null => Encoding.UTF8,
        _ when survey is { LooksWestern: true, HasUtf8: false } =>
            CodePagesEncodingProvider.Instance.GetEncoding(Windows1252)!,
        _ => throw new Place(Path, survey.FirstLineNotUtf8 ?? 0).Refuse(
            (survey.LooksWestern
                ? "the encoding is mixed: this row reads as Windows-1252, but other text as UTF-8"
                : "the text is not UTF-8 and does not look like Windows-1252")
            + "; save the file as UTF-8, or name its encoding with --encoding, such as windows-1251 or gbk."),
    };
}
