using System.Numerics;
using Mapr.Core.Chance;

namespace Mapr.Core.Generation;

/// <summary>
/// Draws an applicant's later choices one after another from the items that she has not yet chosen, in proportion to
/// their applicants. This is the Plackett-Luce model.
/// </summary>
internal sealed class LaterChoices
{
    private const int BlocksPerItem = 16;

    private readonly int[] applicants;
    private readonly Urn urn;
    private readonly bool[] isChosen;

    // Applicants are numbered item by item. These give where each item's end, and each block's first item.
    private readonly int[] ends;
    private readonly int[] itemOfBlock;
    private readonly int blockBits;

    /// <param name="applicants">Of each item.</param>
    public LaterChoices(int[] applicants)
    {
        (this.applicants, urn) = (applicants, new Urn(applicants.Length, applicants));
        (isChosen, ends) = (new bool[applicants.Length], new int[applicants.Length]);
        blockBits = BitOperations.Log2((ulong)(urn.Total / (1 + (BlocksPerItem * applicants.Length))));
        itemOfBlock = new int[(urn.Total >> blockBits) + 1];
        for (int item = 0, end = 0, block = 0; item < applicants.Length; item++)
        {
            ends[item] = end += applicants[item];
            while ((long)block << blockBits < end)
            {
                itemOfBlock[block++] = item;
            }
        }
    }

    /// <summary>
    /// Fills in a ranking after its first item. It needs as many items with applicants as it is long.
    /// </summary>
    public void Complete(Span<int> ranking, ref SeededRandom random)
    {
        // Copying a random applicant's first choice is quickest, as long as it seldom gives an item that she has.
        int filled = 1;
        isChosen[ranking[0]] = true;
        for (long taken = applicants[ranking[0]]; filled < ranking.Length && 2 * taken <= urn.Total;)
        {
            int item = FirstChoiceOf((int)random.Below(urn.Total));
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

    private int FirstChoiceOf(int applicant)
    {
        int item = itemOfBlock[applicant >> blockBits];
        while (ends[item] <= applicant)
        {
            item++;
        }

        return item;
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
