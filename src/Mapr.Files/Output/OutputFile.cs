using System.Security.Cryptography;
using System.Text;
using Mapr.Core;

namespace Mapr.Files.Output;

/// <summary>
/// A file that is written whole or not at all: to a draft beside it, which takes its name on <see cref="Commit"/>.
/// Open it before the work starts, so that an unwritable path is reported at once.
/// </summary>
public sealed class OutputFile : IDisposable
{
    private readonly string path;
    private readonly FileStream stream;
    private readonly CancellationToken cancellation;
    private readonly CancellationTokenRegistration discarding;

    // Null for a device or a pipe, which can only be written in place.
    private readonly string? draft;

    /// <param name="path">Where the file is to be.</param>
    /// <param name="cancellation">Removes the draft at once, whatever its writer is doing.</param>
    /// <exception cref="InvalidInputException">The path cannot be written.</exception>
    public OutputFile(string path, CancellationToken cancellation = default)
    {
        this.cancellation = cancellation;
        try
        {
            if (Directory.Exists(path))
            {
                throw new IOException("it is a folder");
            }

            // Windows does not count a device such as NUL among the files that exist.
            var existing = IsWindowsDevice(Path.GetFullPath(path)) || File.Exists(path) ? Open(path, FileMode.Open)
                : null;
            if (existing is not null
                && (!existing.CanSeek || IsDevice(Path.GetFullPath(path)) || IsDevice(TargetOf(path))))
            {
                (this.path, stream) = (path, existing);
                if (stream.CanSeek && !IsWindowsDevice(Path.GetFullPath(path)))
                {
                    stream.Seek(0, SeekOrigin.End);
                }

                return;
            }

            existing?.Dispose();
            this.path = existing is null ? Path.GetFullPath(path) : TargetOf(path);
            draft = Path.Join(Path.GetDirectoryName(this.path), $".mapr-{Path.GetRandomFileName()}.partial");
            stream = Open(draft, FileMode.CreateNew);
            discarding = cancellation.Register(Discard);
            if (existing is not null)
            {
                CopyPermissions(this.path, draft);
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
    internal static void EnsureFolder(string folder)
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
    internal bool WouldChangeExisting() =>
        draft is not null && File.Exists(path) && !HashOf(path).SequenceEqual(HashOf(draft));

    /// <summary>Gives the draft its name, unless the work was cancelled.</summary>
    public void Commit()
    {
        cancellation.ThrowIfCancellationRequested();
        stream.Flush(flushToDisk: draft is not null);
        stream.Dispose();
        if (draft is not null)
        {
            File.Move(draft, path, overwrite: true);
        }
    }

    /// <summary>Removes a draft that was not committed.</summary>
    public void Dispose()
    {
        discarding.Dispose();
        stream.Dispose();
        Discard();
    }

    /// <summary>Writes a file whole or not at all.</summary>
    internal static void Write(string path, Action<Stream> write, CancellationToken cancellation)
    {
        using var file = new OutputFile(path, cancellation);
        write(file.Stream);
        file.Commit();
    }

    internal static void WriteText(string path, string text, CancellationToken cancellation) =>
        Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)), cancellation);

    private static byte[] HashOf(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        return SHA256.HashData(file);
    }

    private static string TargetOf(string path) =>
        File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName ?? Path.GetFullPath(path);

    private static bool IsDevice(string fullPath) =>
        IsWindowsDevice(fullPath) || Path.GetDirectoryName(fullPath) is "/dev" or "/dev/fd";

    // The full path of NUL is \\.\NUL, but \\.\C:\result.json is a file.
    private static bool IsWindowsDevice(string fullPath) =>
        fullPath.StartsWith(@"\\.\", StringComparison.Ordinal) && !fullPath.Contains(':');

    private static void CopyPermissions(string from, string to)
    {
        try
        {
            if (!OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(to, File.GetUnixFileMode(from));
            }
        }
        catch (Exception refusal) when (refusal is IOException or UnauthorizedAccessException)
        {
            // FAT and many network shares have no permissions to set, and the file can be written all the same.
        }
    }

    private static FileStream Open(string path, FileMode mode) =>
        new(path, mode, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    private void Discard()
    {
        if (draft is not null && File.Exists(draft))
        {
            File.Delete(draft);
        }
    }
}
