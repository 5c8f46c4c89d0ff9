using System.Xml;
using DocumentFormat.OpenXml.Packaging;

namespace Mapr.Files.Input.Workbooks;

/// <summary>One quick pass over a sheet, for what has to be known before its first row and is stored after.</summary>
internal sealed class SheetSurvey
{
    // The SDK loads an element by recursion. Real parts are about ten deep.
    private const int Deepest = 64;

    private readonly List<CellRange> merged = [];
    private bool inFormulaCell;
    private bool inValue;
    private bool hasResult;
    private bool hasZero;

    public SheetSurvey(OpenXmlPart part, bool awaitsCalculation, CancellationToken cancellation)
    {
        Part = part;
        Walk(part, Visit, cancellation);
        MergedRanges = merged.ToLookup(range => range.Top);
        IsCalculated = hasResult || !awaitsCalculation;
        HasDoubtfulZeros = awaitsCalculation && hasResult && hasZero;
    }

    public OpenXmlPart Part { get; }

    /// <summary>By their top rows.</summary>
    public ILookup<int, CellRange> MergedRanges { get; }

    /// <summary>A writer that cannot calculate saves 0 for every formula, and asks whoever opens it to.</summary>
    public bool IsCalculated { get; }

    public bool HasDoubtfulZeros { get; }

    /// <summary>Visits a part's nodes, and throws if they are nested too deep to load.</summary>
    public static void Walk(OpenXmlPart part, Action<XmlReader> visit, CancellationToken cancellation)
    {
        using var stream = part.GetStream(FileMode.Open, FileAccess.Read);
        using var xml = XmlReader.Create(stream);
        while (xml.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            visit(xml.Depth <= Deepest ? xml : throw new InvalidDataException($"It is nested over {Deepest} deep."));
        }
    }

    private void Visit(XmlReader xml)
    {
        if (xml.NodeType == XmlNodeType.Element)
        {
            inValue = xml.LocalName == "v";
            inFormulaCell = xml.LocalName == "f" || (inFormulaCell && inValue);
            if (xml.LocalName == "mergeCell" && xml.GetAttribute("ref") is { } range)
            {
                merged.Add(CellRange.Parse(range));
            }
        }
        else if (xml.NodeType == XmlNodeType.Text && inFormulaCell && inValue)
        {
            bool isZero = xml.Value is "0" or "0.0";
            (hasResult, hasZero) = (hasResult || !isZero, hasZero || isZero);
        }
    }
}
