using Mapr.Core.Markets;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Rules;

/// <summary>A column of the buyers table that holds a label for each buyer: her group, or a trait.</summary>
internal sealed class TraitColumn(string name, int column, int buyers)
{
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

    public BuyerTrait ToTrait() => new(name, labels);
}
