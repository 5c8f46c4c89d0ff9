namespace Mapr.Files.Input.Amounts;

/// <summary>How far a row's name says that it sums up others.</summary>
internal enum SummaryLabel
{
    None,

    /// <summary>A word of it does, as in "North Total" and in "Total Energies".</summary>
    Part,

    /// <summary>All of it does, but somebody could be called so.</summary>
    Whole,

    /// <summary>Only a spreadsheet would call a row so.</summary>
    Unmistakable,
}
