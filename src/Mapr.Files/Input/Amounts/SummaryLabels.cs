using System.Buffers;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Amounts;

/// <summary>What spreadsheets call their totals. Rows in other languages are caught by their amounts alone.</summary>
internal static class SummaryLabels
{
    private static readonly string[] Unmistakable =
    [
        "grandtotal", "subtotal", "totalresult", "average", "gesamtergebnis", "gesamtsumme", "zwischensumme",
        "mittelwert", "durchschnitt", "totalgénéral", "soustotal", "moyenne", "totalgeneral", "promedio",
        "totalecomplessivo", "totalgeral", "eindtotaal", "общийитог", "総計", "总计", "總計", "小計", "小计", "총합계",
        "stdev", "stddev", "standarddeviation",
    ];

    private static readonly string[] Words =
    [
        .. Unmistakable, "total", "totals", "sum", "all", "overall", "mean", "avg", "median", "maximum", "minimum",
        "count", "summe", "gesamt", "insgesamt", "ergebnis", "somme", "totale", "totaal", "totalt", "suma", "summa",
        "soma", "razem", "celkem", "toplam", "yhteensä", "összesen", "jumlah", "итого", "итог", "всего", "σύνολο",
        "合計", "合计", "平均", "합계", "المجموع",
    ];

    private static readonly SearchValues<string> AnyPart =
        SearchValues.Create([.. Words, "общий итог", "std", "deviation"], StringComparison.OrdinalIgnoreCase);

    public static SummaryLabel Of(string name)
    {
        if (!name.AsSpan().ContainsAny(AnyPart))
        {
            return SummaryLabel.None;
        }

        string[] words = Headings.WordsOf(name);
        string joined = string.Concat(words);
        return Unmistakable.Contains(joined) || words.Contains("subtotal") ? SummaryLabel.Unmistakable
            : words.Length > 0 && words.All(Words.Contains) ? SummaryLabel.Whole
            : words.Any(Words.Contains) ? SummaryLabel.Part
            : SummaryLabel.None;
    }
}
