using Mapr.Core;
using Mapr.Core.Strategies;

namespace Mapr.Reports.Playing;

/// <summary>
/// Asks a person for each report. Unlike other strategies it changes as it goes, so it serves one buyer in one auction.
/// </summary>
internal sealed class PersonStrategy(PlayScreen screen) : ReportingStrategy
{
    // Each answer that differed from the one before. A seller who is restarted asks everything again.
    private readonly List<((int Round, int Rationed) Question, int[] Demand)> answers = [];
    private (int Round, int Rationed) lastQuestion = (-1, 0);

    // What she last typed; null if she last chose the sincere answer.
    private int[]? typed;
    private Pass? pass;
    private bool inputHasEnded;

    public override string Name => "person";

    public bool HasLied { get; private set; }

    internal override bool HasOwnTimeLimit => true;

    internal override bool ReadsHistory => false;

    public override IEnumerable<int> Report(Buyer buyer, DemandRequest request)
    {
        var question = (request.Round, request.Rationed.Count);
        if (question.CompareTo(lastQuestion) <= 0)
        {
            return answers.FindLast(answer => answer.Question.CompareTo(question) <= 0).Demand;
        }

        int[] sincere = [.. request.DemandOf(buyer.Values)];
        int[] demand = Decide(buyer, request, sincere);
        HasLied |= !demand.SequenceEqual(sincere);
        lastQuestion = question;
        if (answers is [] || !answers[^1].Demand.SequenceEqual(demand))
        {
            answers.Add((question, demand));
        }

        return demand;
    }

    private int[] Decide(Buyer buyer, DemandRequest request, int[] sincere)
    {
        screen.ShowNews(request, answers is [.., var last] ? last.Demand : []);
        if (inputHasEnded)
        {
            return sincere;
        }

        string? change = pass?.FindChange(request, sincere, typed ?? sincere);
        if (pass is not null && change is null)
        {
            return typed ?? sincere;
        }

        using var text = new InvariantText();
        pass = null;
        typed = typed?.Except(request.Rationed).ToArray() is [_, ..] allowed ? allowed : null;
        screen.ShowRound(request, sincere, typed, change);
        while (true)
        {
            string? line = screen.Ask(sincere);
            inputHasEnded = line is null;
            switch (line?.Trim().ToUpperInvariant())
            {
                case null or "":
                    typed = null;
                    return sincere;
                case "PASS":
                    screen.ShowPass(typed);
                    pass = new Pass(buyer, request, sincere, typed ?? sincere);
                    return typed ?? sincere;
                case "HELP" or "?":
                    screen.ShowHelp();
                    break;
                default:
                    if (TypedDemand.TryRead(line!, buyer.Market, request, out int[] demand, out string mistake))
                    {
                        return typed = demand;
                    }

                    screen.ShowMistake(mistake);
                    break;
            }
        }
    }
}
