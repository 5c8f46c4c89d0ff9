using System.Net;
using System.Text.RegularExpressions;

namespace Mapr.Reports.Tests;

/// <summary>The words of an experiment's report, as a reader meets them.</summary>
internal static partial class ReportText
{
    public static string InTerminal(this ExperimentReport report)
    {
        using var text = new StringWriter();
        report.WriteText(text);
        return text.ToString().ReplaceLineEndings("\n");
    }

    /// <summary>A line for each heading, paragraph and row of a table. Charts and folded parts are left out.</summary>
    public static string OnPage(this ExperimentReport report)
    {
        string shown = Hidden().Replace(report.ToHtml(), "");
        string text = Tag().Replace(LineEnd().Replace(CellEnd().Replace(shown, " | "), "\n"), "");
        return string.Concat(WebUtility.HtmlDecode(text).Replace('\u00A0', ' ')
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(line => line + "\n"));
    }

    /// <summary>The cells of the answer's table, by policy and then by heading.</summary>
    public static Dictionary<string, Dictionary<string, string>> Table(this ExperimentReport report)
    {
        string[][] rows = [.. report.OnPage().Split('\n')
            .SkipWhile(line => !line.StartsWith("Policy |", StringComparison.Ordinal))
            .TakeWhile(line => line.Contains('|')).Select(line => line.Split('|', StringSplitOptions.TrimEntries))];
        return rows.Skip(1).ToDictionary(row => row[0], row => rows[0].Zip(row).ToDictionary());
    }

    [GeneratedRegex(@"<(head|svg|details|footer|script)\b.*?</\1>", RegexOptions.Singleline)]
    private static partial Regex Hidden();

    [GeneratedRegex("</t[dh]>(?!</tr>)")]
    private static partial Regex CellEnd();

    [GeneratedRegex(@"</(p|li|h\d|tr|figcaption)>|(?<=<figcaption><b>[^<]*)</b>")]
    private static partial Regex LineEnd();

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();
}
