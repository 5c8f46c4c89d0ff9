using System.CommandLine;
using System.Text;
using Mapr.Core;
using Mapr.Host.Commands;
using Mapr.Host.Running;

namespace Mapr.Host;

/// <summary>
/// The `mapr` command: picks the subcommand, and turns whatever goes wrong into a message and an exit code.
/// </summary>
internal static class Cli
{
    public static int Run(string[] arguments, Terminal terminal, CancellationToken interruption)
    {
        using var job = new Job(terminal, interruption);
        try
        {
            return job.Run(() => Dispatch(arguments, job));
        }
        catch (Exception failure)
        {
            var (code, message) = Describe(failure);
            job.Tell(message);
            return code;
        }
    }

    private static int Dispatch(string[] arguments, Job job)
    {
        var root = new RootCommand("Simulates markets whose prices have floors and caps, with the MAPR auction.")
        {
            new RunCommand(),
            new PlayCommand(),
            new VerifyCommand(),
            new ExpectCommand(),
            new ManipulateCommand(),
            new GameCommand(),
            new GenerateCommand(),
            new NewCommand(),
            new ExperimentCommand(),
            new NodeCommand(),
        };

        // A name may start with @, which would otherwise stand for a file of arguments.
        var parsed = root.Parse(
            arguments is [] ? ["--help"] : arguments,
            new ParserConfiguration { ResponseFileTokenReplacer = null });
        var command = parsed.CommandResult.Command;
        if (parsed.Errors.Count > 0)
        {
            string usage = command == root ? "mapr --help" : $"mapr {command.Name} --help";
            throw new InvalidInputException(
                string.Join('\n', [.. parsed.Errors.Select(error => error.Message), $"See `{usage}`."]));
        }

        if (parsed.Action is null && command is MaprCommand chosen)
        {
            // A node outlives any one piece of work that is too large for it.
            if (job.Terminal.OwnsProcess && chosen is not NodeCommand)
            {
                job.EndWhenOutOfMemory();
            }

            return chosen.Execute(parsed, job);
        }

        using var help = new StreamWriter(job.Terminal.Output, new UTF8Encoding(false), leaveOpen: true);
        return parsed.Invoke(new InvocationConfiguration { Output = help, Error = job.Terminal.Error });
    }

    private static (int Code, string Message) Describe(Exception failure) =>
        failure switch
        {
            AggregateException { InnerException: { } inner } => Describe(inner),
            OperationCanceledException => (ExitCode.Interrupted, "Interrupted."),
            InvalidInputException => (ExitCode.BadInput, failure.Message),
            AuctionFailedException => (ExitCode.CouldNotFinish, failure.Message),
            IOException or UnauthorizedAccessException => (
                ExitCode.CouldNotFinish,
                $"Could not write the output: {failure.Message}"),
            OutOfMemoryException => (
                ExitCode.CouldNotFinish,
                "Out of memory. A buyer actor takes over 1 KB; `--engine direct` needs far less."),
            _ => (
                ExitCode.CouldNotFinish,
                $"Internal error ({failure.GetType().Name} in {failure.TargetSite?.DeclaringType?.Name}): "
                    + $"{failure.Message}"),
        };
}
