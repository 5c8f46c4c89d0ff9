namespace Mapr.Reports.Tests.Browsers;

/// <summary>A test that is skipped without Chromium, named by MAPR_BROWSER or found on the PATH.</summary>
internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Executable is null ? "Install Chromium, or set MAPR_BROWSER." : null;

    public static string? Executable { get; } = Environment.GetEnvironmentVariable("MAPR_BROWSER") is [_, ..] named
        ? named
        : (from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
           from name in new[] { "chromium", "chromium-browser" }
           select Path.Join(folder, name)).FirstOrDefault(File.Exists);
}
