using Mapr.Core.Markets;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Rules;

/// <summary>A column of the buyers table that holds a label for each buyer: her group, or a trait.</summary>
internal sealed class TraitColumn(string name, int column, int buyers)
{
    private const int MostNotes = 5;

    private readonly NameIndex known = new(name, int.MaxValue);
    private readonly string?[] labels = new string?[buyers];

    public int Column => column;

    /// <summary>Null when every cell was blank.</summary>
    public string?[]? Labels => known.InOrder.Count > 0 ? labels : null;

    /// <summary>The columns of the traits that were asked for. One that is missing may come from elsewhere.</summary>
    public static TraitColumn[] AllIn(Header header, int buyers) =>
    [
        .. from trait in header.Reading.Options.Traits
           let column = Array.FindIndex(header.Cells, cell => cell.Equals(trait, StringComparison.OrdinalIgnoreCase))
           where column >= 0
           select new TraitColumn(trait, column, buyers),
    ];

    public void Read(Table table, int buyer)
    {
        if (!table.Rows[column].IsEmpty && table.Name(column, name) is { IsEmpty: false } label)
        {
            labels[buyer] = known.InOrder[known.Find(label) ?? known.Add(label, table, column)];
        }
    }

    /// <summary>Tells of labels such as "Family" and "family.", which would be taken for two groups.</summary>
    public void NoteLikeSpellings(Reading reading)
    {
        static string Plain(string label) => string.Concat(label
            .Where((sign, at) => !(char.IsPunctuation(sign) || char.IsWhiteSpace(sign))
                || (at > 0 && char.IsAsciiDigit(label[at - 1]) && at + 1 < label.Length)));
        foreach (string[] alike in known.InOrder.GroupBy(Plain, StringComparer.OrdinalIgnoreCase)
            .Select(spellings => spellings.ToArray()).Where(spellings => spellings.Length > 1).Take(MostNotes))
        {
            reading.Note(
                known.PlaceOf(known.Find(alike[1])!.Value),
                $"{Mistakes.List(alike)} were kept apart, so a rule or figure for one leaves out the other. "
                + $"If they are one {name}, spell them alike.");
        }
    }

    public BuyerTrait ToTrait() => new(name, labels);
}
