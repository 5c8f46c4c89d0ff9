using System.Text;
using Mapr.Host.Running;

namespace Mapr.Host.Tests.Running;

public sealed class TerminalTests : IDisposable
{
    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Theory]
    [InlineData("csv")]
    [InlineData("json")]
    public void Data_on_a_terminal_spells_out_the_escape_codes_in_names(string format)
    {
        string market = shell.Market("item,floor,cap\na,1,2\n", "buyer,a\nx\e[2J\u009b\u202ey,5\n");
        string[] command = ["run", market, "--seed", "1", "--engine", "direct", "--format", format];
        using var screen = new MemoryStream();

        Assert.Equal(0, Cli.Run(command, new Terminal(screen, TextWriter.Null, OutputIsLive: true), default));

        string shown = Encoding.UTF8.GetString(screen.ToArray());
        Assert.DoesNotContain(shown, letter => letter is '\e' or '\u009b' or '\u202e');
        Assert.Contains(@"x\u001b[2J", shown, StringComparison.OrdinalIgnoreCase);
        Assert.Equal(format == "csv", Shell.Run(command).Succeeded().Contains('\e'));
    }

    [Theory]
    [InlineData(false, true)]
    [InlineData(true, false)]
    public void Progress_is_a_plain_line_in_a_log_and_where_escape_codes_are_unwanted(bool isLive, bool obeysCodes)
    {
        using var log = new StringWriter();
        using var status = new StatusLine(new(Stream.Null, log, ErrorIsLive: isLive) { ObeysEscapeCodes = obeysCodes });

        status.Refresh();
        status.Show(new("200 runs") { ShareDone = 0.25 });
        status.Refresh();

        Assert.Equal($"mapr: 200 runs: 25%{Environment.NewLine}", log.ToString());
    }

    [Theory]
    [InlineData("NO_COLOR", "1", false)]
    [InlineData("NO_COLOR", "", true)]
    [InlineData("TERM", "dumb", false)]
    [InlineData("TERM", "xterm", true)]
    public void The_environment_can_turn_escape_codes_off(string name, string value, bool areWanted) =>
        Assert.Equal(areWanted, EscapeCodes.AreWanted(asked => asked == name ? value : null));

    [Theory]
    [InlineData("expect")]
    [InlineData("manipulate --buyer 4")]
    [InlineData("game --play inflate")]
    public void A_command_without_actors_takes_either_engine(string command) =>
        Assert.All(["direct", "actors"], engine => Assert.Equal(
            Shell.Run([.. command.Split(' '), Shell.Paper]).Succeeded(),
            Shell.Run([.. command.Split(' '), Shell.Paper, "--engine", engine]).Succeeded()));
}
