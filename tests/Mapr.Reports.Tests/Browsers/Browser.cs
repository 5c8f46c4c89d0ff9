using Microsoft.Playwright;

namespace Mapr.Reports.Tests.Browsers;

/// <summary>One Chromium for a class of tests, started only if one of them runs.</summary>
public sealed class Browser : IAsyncLifetime
{
    private IPlaywright playwright;
    private IBrowser chromium;

    /// <summary>Opens a file with the network off, and gathers its errors and attempts to fetch.</summary>
    public async Task<(IPage Page, List<string> Troubles)> Open(string path, int width = 1200)
    {
        playwright ??= await Playwright.CreateAsync();
        chromium ??= await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = BrowserFactAttribute.Executable, Args = ["--disable-gpu", "--disable-quic"] });
        var page = await chromium.NewPageAsync(
            new() { Offline = true, ViewportSize = new() { Width = width, Height = 900 } });
        string address = new Uri(path).AbsoluteUri;
        List<string> troubles = [];
        page.PageError += (_, error) => troubles.Add(error);
        page.Console += (_, message) => troubles.Add(message.Text);
        page.Request += (_, request) => troubles.AddRange(request.Url == address ? [] : [request.Url]);
        await page.GotoAsync(address);
        return (page, troubles);
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await (chromium?.CloseAsync() ?? Task.CompletedTask);
        playwright?.Dispose();
    }
}
