namespace Mapr.Core;

internal static class ProgressReports
{
    public static void Note(this IProgress<ProgressReport>? progress, string text) =>
        progress?.Report(new ProgressReport(text) { IsNote = true });

    public static void Show(this IProgress<ProgressReport>? progress, string activity, double? shareDone = null) =>
        progress?.Report(new ProgressReport(activity) { ShareDone = shareDone });
}
