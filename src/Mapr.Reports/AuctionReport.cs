using Mapr.Core;
using Mapr.Core.Auction;
using Mapr.Experiments.Auctions;
using Mapr.Files.Output;
using Mapr.Files.Results;
using Mapr.Reports.Auctions;
using Mapr.Reports.Layout;

namespace Mapr.Reports;

/// <summary>The result of one auction.</summary>
/// <param name="result">It needs a <see cref="RoundLog"/> for a trace or for <see cref="ToHtml"/>.</param>
public sealed class AuctionReport(CheckedOutcome result) : ResultReport
{
    private readonly Outcome? repeated;

    /// <summary>Checks an outcome that came straight from an engine, and reports it.</summary>
    /// <param name="outcome">For a trace or a page, run it with <see cref="AuctionSettings.KeepLog"/>.</param>
    /// <param name="name">What the heading calls the market.</param>
    public AuctionReport(Outcome outcome, string name)
        : this(new CheckedOutcome(outcome, name))
    {
    }

    /// <summary>Whether text and JSON show each round.</summary>
    public bool ShowsTrace { get; init; }

    /// <summary>The index of a buyer for whom text and JSON say why she got what she got.</summary>
    /// <remarks>If the auction kept no log of its lotteries, setting this repeats it to get one.</remarks>
    public int? Explained
    {
        get;
        init
        {
            field = value;
            if (value is not null && result.Outcome is { Log: null, Lotteries.Count: > 0 } unlogged)
            {
                repeated = DirectEngine.Run(unlogged.Profile, unlogged.Settings with { KeepLog = true });
            }
        }
    }

    /// <summary>Whether text gives every row of a large market instead of a summary.</summary>
    public bool ShowsEveryRow { get; init; }

    /// <summary>Whether text and JSON give the seconds that the auction took.</summary>
    public bool ShowsTime { get; init; }

    /// <summary>The table that CSV gives.</summary>
    public OutcomeTable Table { get; init; }

    /// <summary>A page with charts, which works offline.</summary>
    public string ToHtml()
    {
        using var text = new InvariantText();
        return result.Outcome.Log is null
            ? throw new InvalidOperationException(
                $"Charts need an auction that was run with a {nameof(RoundLog)} or {nameof(AuctionSettings.KeepLog)}.")
            : new AuctionPage(result).ToHtml();
    }

    internal IEnumerable<string> Explain(int buyer) =>
        new Explanation(repeated ?? result.Outcome, buyer, ShowsEveryRow).Sentences();

    private protected override void WriteTo(TextPage page) => new AuctionText(page, result, this).Write();

    private protected override void WriteTo(JsonOutput json)
    {
        OutcomeJson.Write(
            json,
            result.Outcome,
            (result.Violation is null, result.TrueViolation is null),
            new Preamble(result).Labels,
            ShowsTime ? result.Elapsed : null);
        if (ShowsTrace && result.Outcome.Settings.Mechanism.HasRounds)
        {
            new TraceView(result.Outcome, this).WriteTo(json);
        }

        if (Explained is { } buyer)
        {
            json.Field("explanation", string.Join('\n', Explain(buyer)));
        }
    }

    private protected override IEnumerable<Sheet> Sheets() =>
        SheetsOf(Table, new OutcomeCsv(result.Outcome, new Preamble(result).Labels).Write);

    private protected override void WriteTo(CsvOutput csv) =>
        new OutcomeCsv(result.Outcome, new Preamble(result).Labels).Write(csv, Table);
}
