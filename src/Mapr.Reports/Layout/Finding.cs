namespace Mapr.Reports.Layout;

/// <summary>Sentences that are all measured against one thing, which the lead names.</summary>
internal sealed record Finding(string Lead, IReadOnlyList<string> Sentences)
{
    public static void Write(TextPage page, IEnumerable<Finding> findings)
    {
        foreach (var (lead, sentences) in findings)
        {
            if (lead is not "")
            {
                page.Hint($"  {lead}:");
            }

            foreach (string sentence in sentences)
            {
                page.Line((lead is "" ? "  " : "    ") + sentence);
            }
        }
    }
}
