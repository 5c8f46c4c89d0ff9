using Mapr.Files.Output;

namespace Mapr.Files.Tests;

public sealed class OutputFileTests : IDisposable
{
    private readonly Scratch scratch = new();

    private IEnumerable<string> Files => Directory.GetFiles(scratch.Folder).Select(Path.GetFileName).Order();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Nothing_is_on_disk_until_the_first_write()
    {
        using var file = new OutputFile(scratch.PathOf("result.json"));
        Assert.Empty(Files);

        file.Commit();
        Assert.Equal(["result.json"], Files);
    }

    [Fact]
    public void The_draft_of_a_killed_process_is_cleared_and_one_in_use_is_not()
    {
        string[] names = [".mapr-killed.partial", ".mapr-open.partial", "mine.partial"];
        Array.ForEach(names, name => File.SetLastWriteTimeUtc(scratch.Write(name, "half"), DateTime.UnixEpoch));
        using var inUse = File.Open(scratch.PathOf(names[1]), FileMode.Open, FileAccess.Write, FileShare.ReadWrite);

        using var file = new OutputFile(scratch.PathOf("result.json"));

        Assert.Equal(names[1..], Files);
    }
}
