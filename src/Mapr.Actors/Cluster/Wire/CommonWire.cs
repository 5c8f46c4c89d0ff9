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
    public static Cells ToWire(this Valuation values) =>
        new() { Items = { values.IsDense ? [] : values.SparseItems.ToArray() }, Values = { values.Cells.ToArray() } };

    public static Valuation ToValuation(this Cells cells) =>
        new(cells.Items.Count == 0 ? null : [.. cells.Items], [.. cells.Values], 0, cells.Values.Count);

    /// <summary>Only the words travel, and which exit code they call for; never the exception's type.</summary>
    public static Failure ToWire(this Exception cause) =>
        new() { Reason = cause.Message, IsBadInput = cause is InvalidInputException };

    public static Exception ToException(this Failure failure, string prefix = "") => failure.IsBadInput
        ? new InvalidInputException(prefix + failure.Reason)
        : new AuctionFailedException(prefix + failure.Reason);
}
