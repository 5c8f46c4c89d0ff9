using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Items;

/// <summary>Which column of the items table has which role. A column of posted prices is both floor and cap.</summary>
internal sealed record ItemColumns(Header Header, int Name, int? Floor, int? Cap, int? Units)
{
    private static readonly string[] Roles = ["item", "floor", "cap", "price", "units"];

    private static readonly string[] Known =
        [.. Headings.Item, .. Headings.Name, .. Headings.Floor, .. Headings.Cap, .. Headings.Units];

    public int? MarketPrice { get; private init; }

    /// <summary>Null beside a table of values or rankings, which says more than counts do.</summary>
    public ApplicantColumns? Applicants { get; private init; }

    /// <param name="source">The table.</param>
    /// <param name="reading">Where to report.</param>
    /// <param name="whyNoValues">For a market with no table of values, what to say if it has no counts either.</param>
    public static ItemColumns Find(TableSource source, Reading reading, string? whyNoValues)
    {
        bool buildsValues = whyNoValues is not null || reading.Options.HasAssumptions;
        var header = HeaderSearch.Find(
            source,
            reading,
            [.. Roles, buildsValues ? "market-price" : "", whyNoValues is null ? "" : "applicants"],
            heading => IsKnown(heading) || IsHinted(heading));
        header.ListsItems = true;
        bool startsWithRole = IsKnown(header.Cells[0]) || IsHinted(header.Cells[0]);
        header.AllowForRowNames(namesHaveHeading: !startsWithRole || header.FindNames(Headings.Item) is not null);
        var applicants = whyNoValues is null ? null : ApplicantColumns.Claim(header, whyNoValues);
        int name = header.FindNames(Headings.Item) ?? GuessNames(header) ?? throw reading.Mistakes.Fatal(
            header.At(), "no column is headed item; expected item,floor,cap,units, or --column item=HEADING.");
        header.Claim(name);

        int? marketPrice = !buildsValues ? null
            : header.Given(["market-price"]) ?? header.Only("market-price", Hinted(header, Hints.IsMarketPrice));
        header.Claim(marketPrice);
        bool hasNamedPrices = marketPrice is not null || (header.Given(["price"]) ?? header.Given(Headings.Floor)) >= 0
            || header.Cells.Any(heading => Hints.IsPrice(heading) || Headings.Is(heading, Headings.Floor[..1]));
        int? units = HeadCounts.FindUnits(
            header,
            Hinted(header, heading => Hints.IsUnits(heading) || Hints.Counts(heading, header.Cells[name])),
            needsPrices: buildsValues && !hasNamedPrices);
        header.Claim(units);

        var (floor, cap) = FindBand(header);
        (string[] Words, int? Column)[] roles = [(Headings.Floor, floor), (Headings.Cap, cap), (Headings.Units, units)];
        header.Claim(floor, cap);
        if (buildsValues && floor is null && header.Free(Hinted(header, Hints.IsPrice)) is [var price, ..])
        {
            string heading = Mistakes.Argument(header.Cells[price]);
            reading.Mistakes.Add(
                header.At(price),
                $"values are built from floors, and the table has a cap but no floor. Give --column floor={heading} if "
                + $"prices start here, or leave the column out with --ignore-column {heading}.");
        }

        string[][] open = [.. roles.Where(role => role.Column is null).Select(role => role.Words)];
        Array.ForEach(open, words => ReportSlips(header, words, hasUnits: units is not null));
        header.NoteUnused([], [.. open.Select(words => words[0])]);
        return new ItemColumns(header, name, floor, cap, units) { MarketPrice = marketPrice, Applicants = applicants };
    }

    private static bool IsKnown(string heading) => Headings.Is(heading, Known);

    private static bool IsHinted(string heading) =>
        Hints.IsFloor(heading) || Hints.IsCap(heading) || Hints.IsUnits(heading) || Hints.IsPrice(heading)
        || HeadCounts.IsOne(heading) || ApplicantColumns.IsTotal(heading);

    /// <summary>Tests a column for a heading that hints at a role, and for amounts under it.</summary>
    private static Func<int, bool> Hinted(Header header, Func<string, bool> isHinted) => column =>
        !IsKnown(header.Cells[column]) && isHinted(header.Cells[column])
        && (header.HoldsSomeAmount(column) || !header.HoldsSomeText(column));

    private static int? GuessNames(Header header)
    {
        bool HasRole(int column) => IsKnown(header.Cells[column]) || !header.IsFree(column)
            || (IsHinted(header.Cells[column]) && !header.HoldsSomeText(column));
        int? first = Enumerable.Range(0, header.Cells.Length).Any(HasRole)
            ? header.GuessNames(heading => HasRole(Array.IndexOf(header.Cells, heading)))
            : null;
        int? names = first ?? header.Only("item", column => Hints.IsItem(header.Cells[column]) && !HasRole(column));
        return names is { } found && Hints.IsItem(header.Cells[found]) ? found : header.Guessed("item", names);
    }

    private static (int? Floor, int? Cap) FindBand(Header header)
    {
        if (header.Given(["price"]) is { } given)
        {
            return (header.Given(Headings.Floor) ?? header.Given(Headings.Cap)) is null
                ? (given, given)
                : throw new Place("--column").Refuse(
                    "a price is both floor and cap; give the role price or those two.");
        }

        int? Find(string[] words, Func<string, bool> isHinted) =>
            header.Find(words) ?? header.Guessed(words[0], header.Only(words[0], Hinted(header, isHinted)));
        var band = (Find(Headings.Floor, Hints.IsFloor), Find(Headings.Cap, Hints.IsCap));
        if (band is not (null, null))
        {
            return band;
        }

        int? price = header.Only("price", Hinted(header, heading => Headings.WordsOf(heading) is ["price"]))
            ?? header.Guessed("price", header.Only("price", Hinted(header, Hints.IsPrice)));
        return (price, price);
    }

    /// <summary>A slip in a heading would drop every floor, cap or number of units.</summary>
    private static void ReportSlips(Header header, string[] words, bool hasUnits)
    {
        var reading = header.Reading;
        foreach (int column in header.Free(at => !IsKnown(header.Cells[at]) && !IsHinted(header.Cells[at])))
        {
            string[] written = Headings.WordsOf(header.Cells[column]);
            bool isMisspelt = Names.Nearest(string.Concat(written), [words[0]]) is not null;
            if (!isMisspelt && !written.Any(words.Contains))
            {
                continue;
            }

            // Beside rankings, "Min grade" is no price, and "Max bookings" is more likely the units than a cap.
            bool mayBeNoPrice = !isMisspelt && words != Headings.Units && !Hints.MentionsMoney(header.Cells[column]);
            reading.HasAmbiguousBounds |= mayBeNoPrice;
            string? role = !mayBeNoPrice || !reading.ExpectsRankings ? words[0]
                : words == Headings.Cap && !hasUnits ? "units"
                : null;
            if (role is not null)
            {
                string heading = Mistakes.Argument(header.Cells[column]);
                reading.Mistakes.Add(
                    header.At(column),
                    $"unknown heading. Did you mean '{role}'? "
                    + $"Say so with --column {role}={heading}, or leave it out with --ignore-column {heading}.");
            }
        }
    }
}
