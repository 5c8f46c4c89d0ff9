using Mapr.Core.Chance;

namespace Mapr.Core.Generation;

/// <summary>
/// Draws an applicant's later choices one after another from the items that she has not yet chosen, in proportion to
/// their applicants. This is the Plackett-Luce model.
/// </summary>
/// <param name="applicants">Of each item.</param>
internal sealed class LaterChoices(int[] applicants)
{
    private readonly int[] itemOfApplicant =
        [.. applicants.SelectMany((count, item) => Enumerable.Repeat(item, count))];

    private readonly Urn urn = new(applicants.Length, applicants);
    private readonly bool[] isChosen = new bool[applicants.Length];

    /// <summary>Fills in a ranking after its first item. It needs as many items with applicants as it is long.</summary>
    public void Complete(Span<int> ranking, ref SeededRandom random)
    {
        // Copying a random applicant's first choice is quickest, as long as it seldom gives an item that she has.
        int filled = 1;
        isChosen[ranking[0]] = true;
        for (long taken = applicants[ranking[0]]; filled < ranking.Length && 2 * taken <= itemOfApplicant.Length;)
        {
            int item = itemOfApplicant[random.Below(itemOfApplicant.Length)];
            if (!isChosen[item])
            {
                isChosen[ranking[filled++] = item] = true;
                taken += applicants[item];
            }
        }

        foreach (int item in ranking[..filled])
        {
            isChosen[item] = false;
        }

        if (filled < ranking.Length)
        {
            CompleteFromUrn(ranking, filled, ref random);
        }
    }

    private void CompleteFromUrn(Span<int> ranking, int filled, ref SeededRandom random)
    {
        for (int rank = 0; rank < ranking.Length; rank++)
        {
            ranking[rank] = rank < filled ? ranking[rank] : urn.Find(random.Below(urn.Total));
            urn.Remove(ranking[rank]);
        }

        foreach (int item in ranking)
        {
            urn.PutBack(item);
        }
    }
}
