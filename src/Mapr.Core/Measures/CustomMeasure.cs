using Mapr.Core.Auction;

namespace Mapr.Core.Measures;

/// <summary>
/// A measure of your own for an experiment. It gets a column, intervals and paired differences like any other. In a
/// series of launches it is taken in each launch, and averaged.
/// </summary>
public sealed class CustomMeasure
{
    private readonly Func<Outcome, double?> measure;

    /// <summary>Names a measure and says how to take it.</summary>
    /// <param name="name">Its column, such as `largest_profit`. Reports write underscores as spaces.</param>
    /// <param name="measure">Gives the figure, or null where there is none. Several threads call it at once.</param>
    /// <exception cref="InvalidInputException">The name is blank, or is taken.</exception>
    public CustomMeasure(string name, Func<Outcome, double?> measure)
    {
        if (string.IsNullOrWhiteSpace(name) || MeasureCatalog.IsBuiltIn(name)
            || name is "run" or "cell" or "replication" or "seed" or "treatment" or "launch")
        {
            throw new InvalidInputException(
                $"A measure of your own cannot be called '{name}'. Give it a name that no other column has, and that "
                + "does not start with profit_, served_ or wait_.");
        }

        (Name, this.measure) = (name, measure);
    }

    /// <summary>Its column in the experiment's tables.</summary>
    public string Name { get; }

    /// <summary>The least that it can be, which keeps its intervals within bounds. By default there is none.</summary>
    public double Least { get; init; } = double.NegativeInfinity;

    /// <summary>The most that it can be. By default there is none.</summary>
    public double Most { get; init; } = double.PositiveInfinity;

    internal double? In(Outcome outcome)
    {
        double? figure = measure(outcome);
        return figure is not { } known || (double.IsFinite(known) && known >= Least && known <= Most) ? figure
            : throw new InvalidInputException(FormattableString.Invariant(
                $"The measure '{Name}' gave {known}, which is not a finite number from {Least} to {Most}."));
    }
}
