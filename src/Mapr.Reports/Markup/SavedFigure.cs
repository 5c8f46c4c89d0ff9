using System.Xml.Linq;
using Mapr.Files.Output;
using Mapr.Reports.Layout;

namespace Mapr.Reports.Markup;

/// <summary>Makes a chart fit to stand alone, once it is saved from the page as an SVG file.</summary>
internal static class SavedFigure
{
    private const int TitleSize = 15;
    private const int NoteSize = 12;

    /// <summary>
    /// Draws the caption above the chart's own view. The page has the caption as text and hides this copy, and its
    /// script widens the view of the file that it saves.
    /// </summary>
    public static Html WithCaption(Html chart, string title, string note)
    {
        var svg = XElement.Parse(chart.Markup);
        var (width, height) = ((int)svg.Attribute("width")!, (int)svg.Attribute("height")!);

        // A letter is a little over half as wide as the font is high.
        IEnumerable<(string Text, int Size)> Lines(string text, int size) => text is "" ? []
            : TableFit.Wrap(SafeText.ForXml(text), (int)(width / (0.58 * size))).Select(line => (line, size));
        (string Text, int Size)[] lines = [.. Lines(title, TitleSize), .. Lines(note, NoteSize)];
        int above = 8 + lines.Sum(line => line.Size + 4), top = 2 - above;
        var space = svg.Name.Namespace;
        var background = new XElement(
            space + "rect",
            new XAttribute("y", -above),
            new XAttribute("width", width),
            new XAttribute("height", height + above),
            new XAttribute("fill", "#fff"));
        var texts = lines.Select(line => new XElement(
            space + "text",
            new XAttribute("x", 4),
            new XAttribute("y", top += line.Size + 4),
            new XAttribute("font-size", line.Size),
            new XAttribute("font-weight", line.Size == TitleSize ? "bold" : "normal"),
            new XAttribute("fill", line.Size == TitleSize ? "#1c232b" : "#55606b"),
            line.Text));
        svg.AddFirst(
            new XElement(space + "title", SafeText.ForXml(title)),
            new XElement(space + "g", new XAttribute("class", "caption"), background, texts));
        svg.SetAttributeValue("data-saved-view", $"0 {-above} {width} {height + above}");
        return Html.Trusted(svg.ToString(SaveOptions.DisableFormatting));
    }
}
