using Mapr.Core.Markets;
using Mapr.Files.Input.Amounts;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Values;

/// <summary>What the reader of any layout of values works with.</summary>
internal sealed record ValuesSetting(TableSource Source, Header Header, NameIndex Items, TickScale Scale)
{
    public NameIndex Buyers { get; } = new("buyer", Limits.Buyers);

    public Mistakes Mistakes => Header.Reading.Mistakes;

    public bool IsItem(string heading) => Items.FindHeading(heading) is not null;

    /// <summary>Whether a cell names an item, and could not be an amount.</summary>
    public bool IsItemInWords(string cell) => AmountText.IsOtherText(cell) && IsItem(cell);

    public bool HoldsOrdinals(int column) =>
        Header.HoldsMostly(column, cell => Ordinals.InCell(cell) is not null && !IsItem(cell));
}
