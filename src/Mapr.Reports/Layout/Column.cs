namespace Mapr.Reports.Layout;

/// <summary>A column of a table on a <see cref="TextPage"/>. Numbers are set to the right.</summary>
internal sealed record Column<T>(string Heading, Func<T, string> Text, bool IsNumber = false)
{
    /// <summary>Whether a long heading takes several lines even where there is room for it on one.</summary>
    public bool WrapsHeading { get; init; }
}
