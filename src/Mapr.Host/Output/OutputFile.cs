using System.Security.Cryptography;
using Mapr.Core;

namespace Mapr.Host.Output;

/// <summary>
/// A file that is written whole or not at all: to a draft beside it, which takes its name on <see cref="Commit"/>.
/// Open it before the work starts, so that an unwritable path is reported at once.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private readonly string path;
    private readonly FileStream stream;

    // Null for a device or a pipe, which can only be written in place.
    private readonly string? draft;

    public OutputFile(string path)
    {
        try
        {
            if (Directory.Exists(path))
            {
                throw new IOException("it is a folder");
            }

            var existing = File.Exists(path) ? Open(path, FileMode.Open) : null;
            if (existing is not null
                && (!existing.CanSeek || IsDevice(Path.GetFullPath(path)) || IsDevice(TargetOf(path))))
            {
                (this.path, stream) = (path, existing);
                if (stream.CanSeek)
                {
                    stream.Seek(0, SeekOrigin.End);
                }

                return;
            }

            existing?.Dispose();
            this.path = existing is null ? Path.GetFullPath(path) : TargetOf(path);
            draft = Path.Join(Path.GetDirectoryName(this.path), $".mapr-{Path.GetRandomFileName()}.partial");
            stream = Open(draft, FileMode.CreateNew);
            if (existing is not null && !OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(draft, File.GetUnixFileMode(this.path));
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = failure switch
            {
                DirectoryNotFoundException or FileNotFoundException => "its folder does not exist or cannot hold files",
                UnauthorizedAccessException => "permission is denied",
                _ => failure.Message.Split(" : '")[0],
            };
            throw new InvalidInputException($"Cannot write {path}: {cause}.", failure);
        }
    }

    /// <summary>Not buffered.</summary>
    public Stream Stream => stream;

    /// <summary>Creates a folder for output if it is missing.</summary>
    public static void EnsureFolder(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException($"Cannot create the folder {folder}: {failure.Message}", failure);
        }
    }

    /// <summary>Whether committing what has been written would replace a file that holds something else.</summary>
    public bool WouldChangeExisting() =>
        draft is not null && File.Exists(path) && !HashOf(path).SequenceEqual(HashOf(draft));

    public void Commit()
    {
        stream.Flush(flushToDisk: draft is not null);
        stream.Dispose();
        if (draft is not null)
        {
            File.Move(draft, path, overwrite: true);
        }
    }

    public void Dispose()
    {
        stream.Dispose();
        if (draft is not null && File.Exists(draft))
        {
            File.Delete(draft);
        }
    }

    private static byte[] HashOf(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return SHA256.HashData(file);
    }

    private static string TargetOf(string path) =>
        File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName ?? Path.GetFullPath(path);

    private static bool IsDevice(string fullPath) => Path.GetDirectoryName(fullPath) is "/dev" or "/dev/fd";

    private static FileStream Open(string path, FileMode mode) =>
        new(path, mode, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
}
