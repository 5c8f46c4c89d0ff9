namespace Mapr.Reports.Layout;

/// <summary>A column of a table on a <see cref="TextPage"/>. Numbers are set to the right.</summary>
internal sealed record Column<T>(string Heading, Func<T, string> Text, bool IsNumber = false);
