namespace Mapr.Core;

/// <summary>A market, strategy or setting cannot be used. The message names the cause in the user's terms.</summary>
/// <param name="message">What is wrong, one mistake a line.</param>
/// <param name="cause">The failure that revealed it, if any.</param>
public sealed class InvalidInputException(string message, Exception? cause = null) : Exception(message, cause);
