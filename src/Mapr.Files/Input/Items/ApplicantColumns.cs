using System.Text.RegularExpressions;
using Mapr.Core;
using Mapr.Core.Markets;
using Mapr.Files.Input.Amounts;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Items;

/// <summary>The columns of an items table that count applicants: in all, and in each group.</summary>
internal sealed partial class ApplicantColumns(int? total, (string Group, int Column)[] groups)
{
    private const string Others = "other";

    private static readonly string[] Counting = ["no", "nr", "num", "number", "n", "count", "all", "received"];

    private long everyone;

    public int[] All { get; } =
        [.. groups.Select(group => group.Column), .. total is { } column ? [column] : (int[])[]];

    /// <summary>Item by item, for the rows read so far.</summary>
    public List<ApplicantCount> Counts { get; } = [];

    public static bool IsTotal(string heading) =>
        Applicants().IsMatch(heading) && !Hints.Telling(Applicants().Replace(heading, " ")).Except(Counting).Any();

    /// <summary>
    /// Finds and claims the columns. If there are none, it fails with the given sentence and some advice.
    /// </summary>
    public static ApplicantColumns Claim(Header header, string whyNoValues)
    {
        // "Applicants (first-timer)" is a group's if another column could be the total.
        bool hasRivals = header.Cells.Count(IsTotal) > 1;
        string? GroupOf(int column) => GroupHeading().Match(header.Cells[column]).Groups switch
        {
            var parts when parts["before"].Success && !IsTotal(header.Cells[column]) => parts["before"].Value,
            var parts when parts["after"].Success && hasRivals && !IsTotal($"{parts["after"].Value} applicants") =>
                parts["after"].Value,
            _ => null,
        };

        int? total = header.Given(["applicants"])
            ?? header.Only("applicants", column => IsTotal(header.Cells[column]) && GroupOf(column) is null);
        (string Group, int Column)[] groups =
            [.. header.Free(column => GroupOf(column) is not null).Select(column => (GroupOf(column)!, column))];
        if (total is null && groups is [])
        {
            throw new InvalidInputException($"{whyNoValues} Items alone are a market only with a column headed "
                + "applicants; --column applicants=HEADING names another.");
        }

        foreach (var same in groups.GroupBy(group => group.Group).Where(same => same.Count() > 1))
        {
            header.Reading.Mistakes.Add(
                header.At(same.Last().Column), $"duplicate group: {Mistakes.Quote(same.Key)} has two columns.");
        }

        if (total is null)
        {
            header.Reading.Note(
                new Place(header.File), "no column counts all the applicants, so the groups were added.");
        }

        var columns = new ApplicantColumns(total, groups);
        header.Claim(columns.All.Cast<int?>());
        return columns;
    }

    /// <summary>Reads the current row, and gives its number of applicants.</summary>
    public int Read(int item, Table table, AmountReader numbers)
    {
        int? Count(int column) => numbers.ReadWhole(column, "a count of applicants", 0, Limits.Buyers, counts: true);
        ApplicantCount[] ofGroups =
            [.. groups.Select(group => new ApplicantCount(item, group.Group, Count(group.Column) ?? 0))];
        long grouped = ofGroups.Sum(count => (long)count.Buyers);
        long all = (total is { } column ? Count(column) : null) ?? grouped;
        if (total is { } blank && AmountText.IsBlank(table.Rows[blank]) && !AmountText.IsNought(table.Rows[blank]))
        {
            table.Report(blank, "the number of applicants is missing; write 0 if there are none.");
        }
        else if (grouped > all)
        {
            table.Report(
                All[^1],
                $"the groups have {grouped} applicants, which is more than the {all} in all. Each applicant can be in "
                + "one group only, so leave out a group that overlaps another with --ignore-column HEADING.");
        }

        if ((everyone += all) > Limits.Buyers)
        {
            throw table.Mistakes.Fatal(
                table.At(All[^1]), $"the applicants up to here are more than the limit of {Limits.Buyers} buyers.");
        }

        Counts.AddRange(ofGroups);
        Counts.AddRange(
            total is null ? [] : [new(item, groups is [] ? null : Others, (int)Math.Max(0, all - grouped))]);
        return (int)all;
    }

    [GeneratedRegex(
        @"(?<!\p{L})applica(nt|tion)s(?!\p{L})|(?<=\p{Ll})(?-i:Applica(nt|tion)s)$", RegexOptions.IgnoreCase)]
    private static partial Regex Applicants();

    [GeneratedRegex(
        @"^((no\.?|number)\ of\ )?(?<before>.*?[^\s_.:-])[\s_.:-]*applica(nt|tion)s$"
            + @"|^applica(nt|tion)s\s*[(\[](?<after>.+)[)\]]$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex GroupHeading();
}
