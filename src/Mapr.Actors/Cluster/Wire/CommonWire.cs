using System.Globalization;
using Mapr.Core;
using Mapr.Core.Markets;

namespace Mapr.Actors.Cluster.Wire;

/// <summary>The small values that several messages carry, to the wire and back.</summary>
internal static class CommonWire
{
    public static string ToWire(this decimal amount) => amount.ToString(CultureInfo.InvariantCulture);

    public static decimal ToDecimal(this string text) => decimal.Parse(text, CultureInfo.InvariantCulture);

    public static string ToWire(this decimal? amount) => amount?.ToWire() ?? "";

    public static decimal? ToOptionalDecimal(this string text) => text.Length == 0 ? null : text.ToDecimal();

    /// <summary>A dense row stays dense, since a buyer lists her next choices differently for the two forms.</summary>
    public static Cells Add(this Cells cells, Valuation values)
    {
        for (int cell = 0; cell < values.Cells.Length; cell++)
        {
            cells.Values.Add(values.Cells[cell]);
            if (!values.IsDense)
            {
                cells.Items.Add(values.ItemAt(cell));
            }
        }

        return cells;
    }

    public static Cells ToWire(this Valuation values) => new Cells().Add(values);

    public static Valuation ToValuation(this Cells cells) =>
        new(cells.Items.Count == 0 ? null : [.. cells.Items], [.. cells.Values], 0, cells.Values.Count);

    /// <summary>Only the words travel, and which exit code they call for; never the exception's type.</summary>
    public static Failure ToWire(this Exception cause) =>
        new() { Reason = cause.Message, IsBadInput = cause is InvalidInputException };

    public static Exception ToException(this Failure failure, string prefix = "") => failure.IsBadInput
        ? new InvalidInputException(prefix + failure.Reason)
        : new AuctionFailedException(prefix + failure.Reason);
}
