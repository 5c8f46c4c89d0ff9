using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Mapr.Benchmarks;

/// <summary>A cluster of fresh `mapr node` processes on loopback.</summary>
internal sealed class Workers : IDisposable
{
    private readonly List<Process> nodes = [];

    public Workers(Tool tool, int count)
    {
        try
        {
            Contact = Await(Start(tool), @"Listening on (\S+)\.");
            while (nodes.Count < count)
            {
                Start(tool, "--join", Contact);
            }

            nodes.ForEach(node => Await(node, $"cluster of {count}"));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Contact { get; }

    /// <summary>The most memory that any of them has held.</summary>
    public long PeakBytes => nodes.Max(node =>
    {
        node.Refresh();
        return node.PeakWorkingSet64;
    });

    public void Dispose()
    {
        nodes.ForEach(node => node.Kill(entireProcessTree: true));
        nodes.ForEach(node => node.Dispose());
    }

    private static string Await(Process node, string pattern)
    {
        while (node.StandardError.ReadLine() is { } line)
        {
            if (Regex.Match(line, pattern) is { Success: true } match)
            {
                return match.Groups[1].Value;
            }
        }

        throw new InvalidOperationException($"A node ended before it said '{pattern}'.");
    }

    private Process Start(Tool tool, params string[] flags)
    {
        nodes.Add(Process.Start(new ProcessStartInfo(tool.Program, ["node", "--listen", "127.0.0.1:0", .. flags])
        {
            RedirectStandardError = true,
        }));
        return nodes[^1];
    }
}
