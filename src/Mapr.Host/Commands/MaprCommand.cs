using System.CommandLine;
using Mapr.Host.Running;

namespace Mapr.Host.Commands;

/// <summary>A subcommand. It declares its flags when constructed, and returns an exit code when carried out.</summary>
internal abstract class MaprCommand(string name, string description) : Command(name, description)
{
    public abstract int Execute(ParseResult parsed, Job job);
}
