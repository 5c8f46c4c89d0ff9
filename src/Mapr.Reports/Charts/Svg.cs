using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Mapr.Reports.Markup;
using OxyPlot;

namespace Mapr.Reports.Charts;

/// <summary>Draws a chart with OxyPlot, as SVG that scales with the page and can stand in it beside others.</summary>
internal static partial class Svg
{
    public static Html Of(PlotModel model, string description, int width = 520, int height = 320)
    {
        string drawn = SvgExporter.ExportToString(model, width, height, isDocument: false, new TextRuler());
        var svg = XElement.Parse(drawn);

        // OxyPlot numbers its clipping paths from 1 in every chart, but the ids of a page must differ.
        byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes(description + drawn));
        string prefix = "c" + Convert.ToHexStringLower(hash, 0, 4);
        foreach (var attribute in svg.Descendants().Attributes())
        {
            attribute.Value = SpareDigits().Replace(attribute.Value.Replace("clipPath", prefix), "");
        }

        svg.SetAttributeValue("viewBox", $"0 0 {width} {height}");
        svg.SetAttributeValue("width", width);
        svg.SetAttributeValue("height", height);
        svg.SetAttributeValue("font-family", "Arial, Helvetica, sans-serif");
        svg.Descendants().Attributes("font-family").Remove();
        svg.SetAttributeValue("role", "img");
        svg.SetAttributeValue("aria-label", Plot.Label(description, longest: 200));
        return Html.Trusted(svg.ToString(SaveOptions.DisableFormatting));
    }

    [GeneratedRegex(@"(?<=\.\d\d)\d+")]
    private static partial Regex SpareDigits();
}
