using System.Globalization;
using System.Xml.Linq;
using Mapr.Core.Measures;
using Mapr.Reports.Charts;

namespace Mapr.Reports.Tests.Charts;

public class ChartTests
{
    [Fact]
    public void An_error_bar_spans_its_whole_interval()
    {
        // The third series is drawn as a diamond with no bar, at the height where the first one's bar must end.
        var chart = new IntervalChart("title", "quantity", null, IsDifference: false).Along(
            new SweepAxis("key", [1]),
            [("bar", [new SampleMean(9, 5, 2)]), ("", [null]), ("", [new SampleMean(1, 3, null)])]);
        IEnumerable<double> Heights(string shape, string colour) => XElement.Parse(chart.Markup).Descendants()
            .Where(drawn => drawn.Name.LocalName == shape && drawn.Attribute("style").Value.Contains(colour))
            .SelectMany(drawn => drawn.Attribute("points").Value.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Select(point => double.Parse(point.Split(',')[1], CultureInfo.InvariantCulture));

        Assert.Equal(
            Heights("polygon", "rgb(0,158,115)").Take(4).Average(), Heights("polyline", "rgb(0,114,178)").Max(), 0.5);
    }
}
