namespace Mapr.Files.Input.Workbooks;

/// <summary>A cell as text, and how it was stored.</summary>
/// <param name="Text">What the same table would have as CSV.</param>
/// <param name="IsNumber">Whether it is stored as a number.</param>
/// <param name="PercentScale">As <see cref="Tables.Rows.PercentScale"/>.</param>
internal readonly record struct CellContent(string Text, bool IsNumber = false, int? PercentScale = null);
