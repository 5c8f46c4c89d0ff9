using System.Security.Cryptography;
using System.Text;
using Mapr.Core;

namespace Mapr.Files.Output;

/// <summary>
/// A file that is written whole or not at all: to a draft beside it, which takes its name on <see cref="Commit"/>.
/// Open it before the work starts, so that an unwritable path is reported at once. The draft exists only from the first
/// write, so a process that is killed during its work leaves nothing behind.
/// </summary>
public sealed class OutputFile : IDisposable
{
    private readonly string path;
    private readonly CancellationToken cancellation;
    private readonly CancellationTokenRegistration discarding;

    // Null for a device or a pipe, which can only be written in place.
    private readonly string? draft;
    private FileStream? stream;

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
            string folder = Path.GetDirectoryName(this.path)!;
            draft = Drafts.NewPathIn(folder);
            File.OpenHandle(draft, FileMode.CreateNew, FileAccess.Write, options: FileOptions.DeleteOnClose).Dispose();
            Drafts.RemoveAbandoned(folder);
            discarding = cancellation.Register(Discard);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException($"Cannot write {path}: {CauseOf(failure)}.", failure);
        }
    }

    /// <summary>Not buffered.</summary>
    public Stream Stream => Opened;

    private FileStream Opened => stream ??= StartDraft();

    /// <summary>Why a file could not be written, without the path that the system's message repeats.</summary>
    internal static string CauseOf(Exception failure) => failure switch
    {
        DirectoryNotFoundException or FileNotFoundException => "its folder does not exist or cannot hold files",
        UnauthorizedAccessException => "permission is denied",
        _ => failure.Message.Split(" : '")[0],
    };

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
        draft is not null && File.Exists(path) && !HashOf(path).SequenceEqual(HashOf(Opened.Name));

    /// <summary>Gives the draft its name, unless the work was cancelled.</summary>
    public void Commit()
    {
        cancellation.ThrowIfCancellationRequested();
        Opened.Flush(flushToDisk: draft is not null);
        Opened.Dispose();
        if (draft is not null)
        {
            File.Move(draft, path, overwrite: true);
        }
    }

    /// <summary>Removes a draft that was not committed.</summary>
    public void Dispose()
    {
        discarding.Dispose();
        stream?.Dispose();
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

    private FileStream StartDraft()
    {
        cancellation.ThrowIfCancellationRequested();
        var started = Open(draft!, FileMode.CreateNew);
        if (File.Exists(path))
        {
            CopyPermissions(path, draft!);
        }

        return started;
    }

    private void Discard()
    {
        if (draft is not null && File.Exists(draft))
        {
            File.Delete(draft);
        }
    }
}
