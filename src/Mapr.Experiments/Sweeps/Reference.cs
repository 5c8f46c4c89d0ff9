using Mapr.Experiments.Hocon;

namespace Mapr.Experiments.Sweeps;

/// <summary>
/// The `reference` block: values of swept keys. Each cell is compared with the one that has those values and is
/// otherwise like it. With no block, all are compared with the first that has the same assumptions.
/// </summary>
internal sealed class Reference
{
    private readonly IReadOnlyList<Level[]> axes;

    // For each axis, the place of the reference's value; null where each cell keeps its own.
    private readonly int?[] places;

    public Reference(Setting block, Sweep sweep, Assumptions assumptions)
    {
        axes = sweep.Axes;
        places = new int?[axes.Count];
        foreach (var (key, value) in block.Leaves)
        {
            if (!sweep.WrittenKeys.Contains(key))
            {
                throw value.Mistake(
                    "is not swept. " + (sweep.WrittenKeys is [] ? "There is no `sweep`"
                        : Setting.Suggest(key, sweep.WrittenKeys)));
            }

            if (assumptions.Keys.Contains(key))
            {
                throw value.Mistake("is an assumption, and policies are compared only under the same assumptions");
            }

            foreach (var (index, axis) in axes.Index().Where(axis => axis.Item[0].Key == key))
            {
                var named = new Level(key, value.Node);
                int place = Array.FindIndex(axis, level => level.Matches(named.Text));
                places[index] = place >= 0 ? place : throw value.Mistake(
                    "is not a swept value. " + Setting.Suggest(named.Text, [.. axis.Select(level => level.Text)]));
            }
        }

        if (Array.TrueForAll(places, place => place is null))
        {
            places = [.. axes.Select(axis => assumptions.Contain(axis[0]) ? (int?)null : 0)];
        }
    }

    public int Of(int cell)
    {
        int reference = 0;
        for (int axis = axes.Count - 1, stride = 1; axis >= 0; stride *= axes[axis--].Length)
        {
            reference += stride * (places[axis] ?? (cell / stride % axes[axis].Length));
        }

        return reference;
    }
}
