using Mapr.Core.Markets;

namespace Mapr.Core.Questions;

/// <summary>
/// What the seller asks one buyer, beside the round and the prices that all share. It repeats her rationing, which the
/// paper has her remember, so that a buyer who lost her memory or is asked twice gives the same answer.
/// </summary>
/// <param name="Buyer">Who is asked.</param>
/// <param name="Depth">How many choices beyond her demand she may list.</param>
/// <param name="Rationed">The items she may no longer demand, ascending.</param>
/// <param name="Refused">
/// Those of them she was refused in this round. When there are any, this is step 4's notice.
/// </param>
internal readonly record struct Question(int Buyer, int Depth, int[] Rationed, int[] Refused)
{
    /// <summary>The depth that asks for every item that she would take at these prices.</summary>
    public const int EveryChoice = Limits.Items;

    /// <summary>The depth that asks for her demand alone, with nothing on how long it holds.</summary>
    public const int DemandOnly = -1;
}
