namespace Mapr.Reports;

/// <summary>How text is laid out for the screen that it is shown on.</summary>
public sealed record TextStyle
{
    /// <summary>In characters. With null nothing is wrapped, so that lines can be searched.</summary>
    public int? Width { get; init; }

    /// <summary>Whether to use a terminal's bold and colours.</summary>
    public bool HasColour { get; init; }
}
