namespace Mapr.Core.Questions;

/// <summary>A report that a buyer gave, with the items on which she was rationed at the time.</summary>
internal sealed record PastReport(int Round, int[] Rationed, int[] Demand);
