namespace Mapr.Core.Games;

/// <summary>
/// A symmetric game: what each strategy brings a buyer when the others pick theirs independently by these shares. The
/// same amount may be added to all.
/// </summary>
internal delegate double[] Payoffs(double[] shares);
