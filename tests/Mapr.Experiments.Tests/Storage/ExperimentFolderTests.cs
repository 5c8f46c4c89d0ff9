using Mapr.Experiments.Storage;

namespace Mapr.Experiments.Tests.Storage;

public class ExperimentFolderTests
{
    [Fact]
    public void Only_a_lock_means_that_a_folder_is_in_use()
    {
        using var scratch = new Scratch();
        FileStream Lock() => new(scratch.PathOf("lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        using var held = Lock();

        Assert.True(ExperimentFolder.IsHeldElsewhere(Assert.Throws<IOException>(Lock)));

        // A read-only file system and a full disk on Unix, and a write-protected disk on Windows.
        Assert.All([30, 28, unchecked((int)0x80070013)], code =>
            Assert.False(ExperimentFolder.IsHeldElsewhere(new IOException("", code))));
    }
}
