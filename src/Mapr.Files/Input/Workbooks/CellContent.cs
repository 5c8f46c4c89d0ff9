namespace Mapr.Files.Input.Workbooks;

/// <summary>A cell as text, and how it was stored.</summary>
internal readonly record struct CellContent(string Text, bool IsNumber = false, bool IsPercentage = false);
