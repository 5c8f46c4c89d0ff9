using System.Diagnostics;
using System.Text.Json;

namespace Mapr.Experiments.Programs;

/// <summary>A program that plays a strategy, and how to start it.</summary>
/// <param name="Command">The program and its arguments.</param>
/// <param name="Folder">The full path of the folder that it runs in.</param>
/// <param name="Settings">A JSON object, which it is sent with the market.</param>
/// <param name="AnswersDemands">Whether it reports round by round, instead of choosing values once.</param>
internal sealed record ProgramSpec(string[] Command, string Folder, string Settings, bool AnswersDemands)
{
    /// <summary>The command as a person would type it.</summary>
    public string CommandLine =>
        string.Join(' ', Command.Select(word => word is "" || word.Any(char.IsWhiteSpace) ? $"\"{word}\"" : word));

    /// <summary>Equal for two specs whose questions the same processes can answer.</summary>
    public string ProcessKey => JsonSerializer.Serialize<string[]>([Folder, Settings, .. Command]);

    /// <summary>Standard error is left alone, so what the program writes there reaches the user.</summary>
    /// <exception cref="IOException">There is no such program.</exception>
    public ProcessStartInfo ToStartInfo() => new(FindProgram(), Command[1..])
    {
        WorkingDirectory = Folder,
        UseShellExecute = false,
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
    };

    // Left to itself, .NET would look in Mapr's own folder and the current one before it looked on the PATH.
    private string FindProgram()
    {
        string name = Command[0];
        if (!Directory.Exists(Folder))
        {
            throw new IOException($"its folder {Folder} does not exist");
        }

        bool isPath = Path.GetFileName(name) != name;
        string[] folders =
            isPath ? [Folder] : Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator) ?? [];
        string[] endings = OperatingSystem.IsWindows() ? [".exe", ""] : [""];
        string? found = folders.Where(Path.IsPathRooted)
            .SelectMany(folder => endings.Select(ending => Path.Combine(folder, name + ending)))
            .FirstOrDefault(File.Exists);
        if (OperatingSystem.IsWindows() && Path.GetExtension(found)?.ToUpperInvariant() is ".BAT" or ".CMD")
        {
            throw new IOException("Windows runs a batch file through a shell. Name the program that it starts");
        }

        return found ?? throw new IOException(
            Command is [_] && name.Any(char.IsWhiteSpace) ? $"there is no program '{name}'. No shell splits a command, "
                + "so give its words as a list, as in [\"python3\", \"shade.py\"]"
            : isPath ? $"there is no file {Path.GetFullPath(name, Folder)}"
            : File.Exists(Path.Combine(Folder, name)) ? $"'{name}' is not on the PATH. To run that file, write ./{name}"
            : $"'{name}' is not on the PATH");
    }
}
