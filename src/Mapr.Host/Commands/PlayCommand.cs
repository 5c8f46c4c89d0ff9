using System.CommandLine;
using System.Text;
using Mapr.Core;
using Mapr.Experiments.Auctions;
using Mapr.Host.Flags;
using Mapr.Host.Running;
using Mapr.Reports;

namespace Mapr.Host.Commands;

/// <summary>`run`, with a person in the place of one buyer's strategy.</summary>
internal sealed class PlayCommand : RunCommand
{
    private readonly Option<string?> buyer;

    public PlayCommand()
        : base("play", "Be one of the buyers: type your demand in each round, and see whether lying paid.")
    {
        buyer = this.Flag("buyer", "NAME", "The buyer whom you answer for.");
        buyer.Required = true;
    }

    public override int Execute(ParseResult parsed, Job job) => parsed.GetResult("--cluster") is { Tokens.Count: > 0 }
        ? throw new InvalidInputException("Your buyer's actor must be where your keyboard is. Leave out --cluster.")
        : base.Execute(parsed, job);

    protected override Player FindPlayer(ParseResult parsed, Job job, AuctionSetup setup, Destination result)
    {
        // JSON and CSV must stand alone on standard output, so the questions then go to standard error.
        var terminal = job.Terminal;
        var screen = result.IsTextOnScreen
            ? new StreamWriter(terminal.Output, new UTF8Encoding(false), leaveOpen: true)
            : terminal.Error;
        bool screenIsLive = result.IsTextOnScreen ? terminal.OutputIsLive : terminal.ErrorIsLive;
        var console = new PlayerConsole(terminal.OpenInput(), screen)
        {
            Style = screenIsLive ? terminal.Style : null,
            EchoesInput = !terminal.InputIsLive || !screenIsLive,
            ShowsEveryRow = parsed.GetValue<bool>("--all"),
        };
        int index = parsed.Read(buyer).BuyerOf(setup.Profile.Market)!.Value;
        var player = new Player(setup, index, console, job, job.Cancellation);
        job.Status.Hide();
        return player;
    }
}
