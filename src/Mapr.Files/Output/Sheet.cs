namespace Mapr.Files.Output;

/// <summary>A sheet of a workbook: its name, and what writes its table.</summary>
internal sealed record Sheet(string Name, Action<CsvOutput> Write);
