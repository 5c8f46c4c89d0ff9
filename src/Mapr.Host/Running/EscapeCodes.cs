using System.Runtime.InteropServices;

namespace Mapr.Host.Running;

/// <summary>Whether escape codes, for colour and for redrawing a line, may be sent to the terminal.</summary>
internal static class EscapeCodes
{
    private const int StandardOutput = -11;
    private const int StandardError = -12;
    private const uint VirtualTerminalProcessing = 4;

    public static bool AreWanted(Func<string, string?> environment) =>
        environment("NO_COLOR") is null or "" && environment("TERM") is not "dumb";

    /// <summary>The classic Windows console prints the codes as text unless it is asked to obey them.</summary>
    public static bool TryEnable() =>
        !OperatingSystem.IsWindows() || (TryEnable(StandardOutput) & TryEnable(StandardError));

    // A stream that is redirected has no mode, and is sent no codes.
    private static bool TryEnable(int stream) => GetStdHandle(stream) is var handle
        && (GetConsoleMode(handle, out uint mode) == 0
            || SetConsoleMode(handle, mode | VirtualTerminalProcessing) != 0);

    [DllImport("kernel32.dll")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern nint GetStdHandle(int stream);

    [DllImport("kernel32.dll")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern int GetConsoleMode(nint handle, out uint mode);

    [DllImport("kernel32.dll")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern int SetConsoleMode(nint handle, uint mode);
}
