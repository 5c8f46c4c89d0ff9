using OxyPlot;

namespace Mapr.Reports.Charts;

/// <summary>
/// Estimates the size of text, erring on the large side. OxyPlot's own estimate is too small for a browser's fonts and
/// cuts labels off, and measuring real fonts would make a report depend on the machine.
/// </summary>
internal sealed class TextRuler() : PdfRenderContext(1, 1, OxyColors.White)
{
    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        string[] lines = (text ?? "").Split('\n');
        return new(fontSize * lines.Max(line => line.Sum(Width)), fontSize * 1.15 * lines.Length);
    }

    // As a share of the font's size.
    private static double Width(char letter) => letter switch
    {
        ' ' or ',' or '.' or '-' or 'f' or 'i' or 'j' or 'l' or 'r' or 't' => 0.34,
        'm' or 'w' or 'M' or 'W' or '%' or '@' or > '\u024F' => 1,
        _ => char.IsUpper(letter) ? 0.78 : 0.58,
    };
}
