using Mapr.Core.Chance;
using Mapr.Core.Markets;

namespace Mapr.Core.Generation;

/// <summary>
/// Builds buyers with values in money who agree exactly with the counts or rankings that are known. Each buyer has a
/// random stream of her own, from which she draws her income, her taste and then any later choices. So a change of
/// premium, spread or falloff leaves everyone's draws as they were, and runs under two assumptions are paired.
/// </summary>
internal sealed class PopulationBuilder
{
    private readonly Market source;
    private readonly PopulationOrigin origin;
    private readonly ulong seed;
    private readonly long ticksPerPoint;
    private readonly Incomes incomes;
    private readonly SurplusModel model;
    private readonly CancellationToken cancellation;

    private PopulationBuilder(Market source, Assumptions assumed, ulong seed, CancellationToken cancellation)
    {
        var known = source.KnownDemand!;
        (this.source, this.cancellation) = (source, cancellation);
        this.seed = Draws.Derive(seed, $"population");
        origin = new PopulationOrigin(known, assumed, known.HasPrices(source.Items));
        ticksPerPoint = origin.HasPrices ? 0 : source.Tick.ToTicks(1);
        incomes = new Incomes(known.Incomes);
        model = new SurplusModel(source.Items, known.MarketPrices, assumed);
    }

    /// <summary>
    /// The market with its buyers and values. One that has no <see cref="KnownDemand"/> has them already.
    /// </summary>
    public static Market Build(Market source, Assumptions assumed, ulong seed, CancellationToken cancellation = default)
    {
        if (source.KnownDemand is not { } known)
        {
            return source;
        }

        var builder = new PopulationBuilder(source, assumed, seed, cancellation);
        return known.Counts is { } counts ? builder.FromCounts(counts) : builder.FromRankings();
    }

    /// <summary>
    /// Rounds each count to the nearest buyer. An item's last count, that of the buyers in no named group, takes what
    /// the others leave of its rounded total.
    /// </summary>
    private static IEnumerable<ApplicantCount> Multiply(IReadOnlyList<ApplicantCount> counts, decimal demand)
    {
        long Times(long count) => (long)decimal.Round(count * demand, MidpointRounding.AwayFromZero);
        long everyone = 0;
        foreach (var ofItem in counts.GroupBy(count => count.Item))
        {
            long left = Times(ofItem.Sum(count => (long)count.Buyers));
            if ((everyone += left) > Limits.Buyers)
            {
                throw new InvalidInputException(
                    $"`assume.demand` = {demand} makes more than the limit of {Limits.Buyers:N0} buyers.");
            }

            var last = ofItem.LastOrDefault(count => count.Buyers > 0);
            foreach (var count in ofItem)
            {
                int buyers = (int)(count == last ? left : Math.Min(left, Times(count.Buyers)));
                left -= buyers;
                yield return count with { Buyers = buyers };
            }
        }
    }

    // Counting each item's place has no branch to mispredict, so it sorts a short row faster.
    private static void SortByItem(Span<int> items, Span<long> values)
    {
        const int LongestShortRow = 16;
        if (items.Length > LongestShortRow)
        {
            items.Sort(values);
            return;
        }

        Span<int> givenItems = stackalloc int[LongestShortRow];
        Span<long> givenValues = stackalloc long[LongestShortRow];
        givenItems = givenItems[..items.Length];
        items.CopyTo(givenItems);
        values.CopyTo(givenValues);
        for (int cell = 0; cell < givenItems.Length; cell++)
        {
            int place = 0;
            foreach (int other in givenItems)
            {
                place += other < givenItems[cell] ? 1 : 0;
            }

            (items[place], values[place]) = (givenItems[cell], givenValues[cell]);
        }
    }

    private Market FromCounts(IReadOnlyList<ApplicantCount> given)
    {
        ApplicantCount[] counts = [.. Multiply(given, origin.Assumed.Demand)];
        int[] applicants = new int[source.Items.Count];
        Array.ForEach(counts, count => applicants[count.Item] += count.Buyers);
        int buyers = applicants.Sum(), width = Math.Min(origin.Assumed.Choices, applicants.Count(count => count > 0));
        if ((long)buyers * width > Limits.Values)
        {
            throw new InvalidInputException($"{buyers:N0} applicants with {width:N0} choices each make more than the "
                + $"limit of {Limits.Values:N0} values. Lower `assume.choices`.");
        }

        int[] items = GC.AllocateUninitializedArray<int>(buyers * width);
        long[] values = GC.AllocateUninitializedArray<long>(items.Length);
        var (bands, groups) = (new string[buyers], given is [{ Group: not null }, ..] ? new string?[buyers] : null);
        int[] ranks = [.. Enumerable.Range(0, width)];
        var laterChoices = new LaterChoices(applicants);
        for (int count = 0, buyer = 0; count < counts.Length; count++)
        {
            for (int member = 0; member < counts[count].Buyers; member++, buyer++)
            {
                cancellation.ThrowIfCancellationRequested();

                // Her stream goes by her place in her own count, so she stays the same when other counts change.
                var random = SeededRandom.Stream(seed, ((long)count << 32) + member);
                var row = (buyer * width)..((buyer + 1) * width);
                items[row.Start] = counts[count].Item;
                bands[buyer] = MakeApplicant(random, laterChoices, ranks, items.AsSpan(row), values.AsSpan(row));
                groups?[buyer] = counts[count].Group;
            }
        }

        int[] rowStarts = [.. Enumerable.Range(0, buyers + 1).Select(buyer => buyer * width)];
        string[] names = [.. Enumerable.Range(0, buyers).Select(MarketGenerator.BuyerName)];
        return Finish(names, ValueTable.FromRows(source.Items.Count, rowStarts, items, values), groups, bands);
    }

    /// <summary>Completes a row that starts with her first choice, and gives her third of incomes.</summary>
    private string MakeApplicant(
        SeededRandom random, LaterChoices laterChoices, int[] ranks, Span<int> items, Span<long> values)
    {
        var (logIncome, band) = Incomes.Draw(ref random);
        long taste = Incomes.DrawFixedNormal(ref random);
        laterChoices.Complete(items, ref random);
        if (origin.HasPrices)
        {
            model.WriteValues(items, ranks, logIncome, taste, values);
        }
        else
        {
            for (int rank = 0; rank < values.Length; rank++)
            {
                values[rank] = (values.Length - rank) * ticksPerPoint;
            }
        }

        SortByItem(items, values);
        return band;
    }

    private Market FromRankings()
    {
        int buyers = source.Buyers.Count;
        var (items, values) = (new int[source.Values.CellCount], new long[source.Values.CellCount]);
        var (rowStarts, bands, ranks) = (new int[buyers + 1], new string[buyers], new int[source.Items.Count]);
        for (int buyer = 0; buyer < buyers; buyer++)
        {
            cancellation.ThrowIfCancellationRequested();
            var random = SeededRandom.Stream(seed, buyer);
            (long logIncome, bands[buyer]) = incomes.Of(buyer, ref random);
            int start = rowStarts[buyer], end = start;
            foreach (var (item, points) in source.ValuesOf(buyer).Entries)
            {
                (items[end], values[end++]) = (item, points);
            }

            rowStarts[buyer + 1] = end;
            if (origin.HasPrices)
            {
                var ranking = items.AsSpan(start..end);
                var worth = values.AsSpan(start..end);
                worth.Sort(ranking, static (one, other) => other.CompareTo(one));
                for (int place = 1; place < worth.Length; place++)
                {
                    ranks[place] = ranks[place - 1] + (worth[place] < worth[place - 1] ? 1 : 0);
                }

                long taste = Incomes.DrawFixedNormal(ref random);
                model.WriteValues(ranking, ranks.AsSpan(0, ranking.Length), logIncome, taste, worth);
                SortByItem(ranking, worth);
            }
        }

        var table = ValueTable.FromRows(source.Items.Count, rowStarts, items, values);
        return Finish(source.Buyers, table, source.Groups, bands);
    }

    private Market Finish(
        IReadOnlyList<string> names, ValueTable values, IReadOnlyList<string?>? groups, string[] bands)
    {
        // Incomes that the buyers table gives as numbers become thirds. Labels that it gives stand as they are.
        BuyerTrait income = new(BuyerTrait.Income, bands);
        BuyerTrait[] traits = origin.Known.Incomes is null ? [.. source.Traits, income] : [income, .. source.Traits];
        return new Market(source.Tick, source.Items, names, values, groups)
        {
            IsFromRankings = !origin.HasPrices,
            Rules = source.Rules,
            Traits = [.. traits.DistinctBy(trait => trait.Name, StringComparer.OrdinalIgnoreCase)],
            Origin = origin,
            PossibleGroups = [.. origin.Known.Counts?.Select(count => count.Group).OfType<string>().Distinct() ?? []],
        };
    }
}
