namespace Mapr.Core.Matching;

/// <summary>
/// A quick proof that no set would be over-demanded if some claims left a matching: everyone still unmatched can take
/// a unit that is free or that they vacate. It follows no paths, so failing proves nothing. The matching is only read.
/// </summary>
internal sealed class SpareUnits(UnitMatching matching, int itemCount)
{
    // Units vacated less units taken. All 0 between calls.
    private readonly int[] gained = new int[itemCount];
    private readonly List<int> touched = [];

    /// <param name="leaving">The claims that would leave.</param>
    /// <param name="leftOver">Every claim with an unmatched buyer.</param>
    public bool Suffice(ReadOnlySpan<Claim> leaving, List<Claim> leftOver)
    {
        foreach (var claim in leaving)
        {
            claim.IsLeaving = true;
            foreach (var held in claim.Holdings)
            {
                Gain(held.Item, held.Units);
            }
        }

        int placed = 0;
        while (placed < leftOver.Count && TryPlace(leftOver[placed], placed, leftOver.Count))
        {
            placed++;
        }

        foreach (var claim in leaving)
        {
            claim.IsLeaving = false;
        }

        touched.ForEach(item => gained[item] = 0);
        touched.Clear();
        return placed == leftOver.Count;
    }

    private bool TryPlace(Claim claim, int turn, int turns)
    {
        int[] items = claim.Items;
        int wanted = claim.IsLeaving ? 0 : claim.Unmatched;

        // Each starts further along, so as not to pass over all that the others have just taken.
        int index = (int)((long)turn * items.Length / turns);
        for (int looked = 0; looked < items.Length && wanted > 0; looked++)
        {
            int item = items[index];
            if (Math.Min(wanted, matching.FreeUnits(item) + gained[item]) is > 0 and int taken)
            {
                Gain(item, -taken);
                wanted -= taken;
            }

            index = index + 1 == items.Length ? 0 : index + 1;
        }

        return wanted == 0;
    }

    private void Gain(int item, int units)
    {
        gained[item] += units;
        touched.Add(item);
    }
}
