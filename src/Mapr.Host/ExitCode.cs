namespace Mapr.Host;

internal static class ExitCode
{
    public const int Done = 0;
    public const int FaultFound = 1;
    public const int BadInput = 2;
    public const int CouldNotFinish = 3;
    public const int Interrupted = 130;
}
