namespace Mapr.Core.Strategies;

/// <summary>A strategy was waiting for a program when the work was cancelled. Its buyer is not at fault.</summary>
internal sealed class StrategyInterruptedException() : OperationCanceledException;
