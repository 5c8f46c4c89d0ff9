using System.Globalization;
using System.Text.RegularExpressions;
using ExcelNumberFormat;

namespace Mapr.Files.Input.Workbooks;

/// <summary>What a cell's number format says about the number in it.</summary>
/// <param name="IsDate">Whether it is a date, a time or a duration.</param>
/// <param name="Padding">How many digits it is padded to with zeros.</param>
/// <param name="IsPercentage">Whether it is shown in hundredths.</param>
/// <param name="Time">The format of a time, where that is the same in every locale.</param>
internal readonly partial record struct CellStyle(bool IsDate, int Padding, bool IsPercentage, NumberFormat? Time)
{
    private const int LongestCode = 255;

    /// <summary>True also when the sign is literal text, as in <c>0" %"</c>, which does not scale the number.</summary>
    public bool ShowsPercentSign { get; private init; }

    /// <summary>The style with a format's code or, for a built-in format, only its number.</summary>
    public static CellStyle Of(uint? id, string? code)
    {
        code ??= id switch
        {
            9 or 10 => "0%",
            18 => "h:mm AM/PM",
            19 => "h:mm:ss AM/PM",
            45 => "mm:ss",
            46 => "[h]:mm:ss",
            _ => null,
        };
        if (code is null or { Length: > LongestCode })
        {
            return new(id is (>= 14 and <= 22) or (>= 27 and <= 36) or 47 or (>= 50 and <= 58), 0, false, null);
        }

        var format = new NumberFormat(code);
        return new(
            format.IsDateTimeFormat || format.IsTimeSpanFormat,
            code.All(digit => digit == '0') ? code.Length : 0,
            Literal().Replace(code, "").Contains('%'),
            format.IsTimeSpanFormat || !code.AsSpan(code.LastIndexOf(']') + 1).ContainsAny("yYdD") ? format : null)
        {
            ShowsPercentSign = Padder().Replace(code, "").Contains('%'),
        };
    }

    /// <summary>A time of day or a duration as it is shown; null for a date.</summary>
    public string? AsTime(double days)
    {
        var span = TimeSpan.FromSeconds(Math.Round(days * TimeSpan.SecondsPerDay));
        return Time switch
        {
            { IsTimeSpanFormat: true } => Time.Format(span, CultureInfo.InvariantCulture),
            _ when days >= 1 => null,
            null => span.ToString(span.Seconds == 0 ? @"hh\:mm" : @"hh\:mm\:ss", CultureInfo.InvariantCulture),
            _ => Time.Format(DateTime.UnixEpoch + span, CultureInfo.InvariantCulture),
        };
    }

    // Quoted text, an escaped character, a part in brackets, or a character that only sets a width.
    [GeneratedRegex(@"""[^""]*""|[\\_*].|\[[^\]]*\]")]
    private static partial Regex Literal();

    [GeneratedRegex("[_*].")]
    private static partial Regex Padder();
}
