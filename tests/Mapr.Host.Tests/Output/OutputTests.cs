using Mapr.Files.Output;
using Mapr.Host.Running;

namespace Mapr.Host.Tests.Output;

public sealed class OutputTests : IDisposable
{
    private readonly Shell shell = new();

    [Fact]
    public void Names_that_look_like_formulas_stay_text_in_CSV_and_numbers_stay_numbers()
    {
        string market = shell.Market("item,floor\n=1+1,-2\n", "buyer,=1+1\n+x,-1\n-y,\n@z,\n\"a,\"\"b\",\n");

        Assert.Equal(
            ["'+x,'=1+1,-2,1,,sincere,", "'-y,,,0,,sincere,", "'@z,,,0,,sincere,", "\"a,\"\"b\",,,0,,sincere,"],
            Shell.Run("run", market, "--format", "csv").Succeeded().Split('\n')[1..5]);
        Assert.Equal("'\tx", SafeText.ForSpreadsheet("\tx"));
    }

    [Fact]
    public void Markup_and_control_characters_in_names_are_shown_and_not_obeyed()
    {
        string market = shell.Market("item\n[red]a[/]\n", "buyer,[red]a[/]\nx\e[2Jy,3\n");
        string text = Shell.Run("run", market, "--trace", "--explain", "x\e[2Jy").Succeeded();

        Assert.Contains("[red]a[/]", text);
        Assert.Contains(@"x\u001b[2Jy", text);
        Assert.DoesNotContain('\e', text + Shell.Run("run", market, "--explain", "nobody").Error);
    }

    [Fact]
    public void An_unwritable_path_is_reported_before_the_market_is_read() =>
        Shell
            .Run("run", "no-such-market", "--output", shell.PathOf("missing/out.json"))
            .Failed(2, "Cannot write", "out.json");

    [Fact]
    public void A_failed_run_leaves_the_old_file_and_no_draft()
    {
        string path = shell.Write("out.json", "old");
        Shell
            .Run("run", Shell.Paper, "--output", path, "--strategy", "1=scripted:demands=[[]]")
            .Failed(3, "empty demand");

        Assert.Equal([path], Directory.GetFiles(shell.Folder));
        Assert.Equal("old", File.ReadAllText(path));
    }

    [Fact]
    public void A_full_disk_gets_exit_3()
    {
        using var error = new StringWriter();
        using var full = new FullDisk();

        Assert.Equal(3, Cli.Run(["run", Shell.Paper, "--seed", "1"], new Terminal(full, error), default));
        Assert.Equal("mapr: Could not write the output: No space left on device", error.ToString().Trim());
    }

    [Fact]
    public void Progress_is_drawn_on_a_terminal_and_erased_before_a_message()
    {
        using var error = new StringWriter();
        using var status = new StatusLine(
            new Terminal(Stream.Null, error, ErrorIsLive: true) { ObeysEscapeCodes = true });
        status.Show(new("Working"));
        Assert.True(SpinWait.SpinUntil(() => error.GetStringBuilder().Length > 0, TimeSpan.FromMinutes(1)));
        status.Hide();

        Assert.Matches(@"^(\r\e\[KWorking \(\d+ s\))+\r\e\[K$", error.ToString());
    }

    public void Dispose() => shell.Dispose();

    private sealed class FullDisk : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count) =>
            throw new IOException("No space left on device");
    }
}
