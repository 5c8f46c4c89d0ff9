namespace Mapr.Core.Measures;

/// <summary>Defines the measure that a constant of <see cref="Measure"/> names.</summary>
/// <param name="quantity">What kind of thing it is.</param>
/// <param name="wording">
/// What reports call it. In a family of measures, {name} stands for the end of the measure's name, {players} for the
/// buyers who play the strategy of that name, {launches} for that many launches, and {where} for a trait
/// with its value.
/// </param>
[AttributeUsage(AttributeTargets.Field)]
internal sealed class MeasureDefinitionAttribute(Quantity quantity, string wording) : Attribute
{
    public Quantity Quantity => quantity;

    public string Wording => wording;
}
