namespace Mapr.Host.Running;

/// <summary>The users' code that a node's operator allowed when starting it. A peer can ask for no other.</summary>
/// <param name="Assemblies">The assemblies whose classes may be made.</param>
/// <param name="ProgramScenarios">The scenario files whose commands may be run.</param>
internal sealed record AllowedCode(string[] Assemblies, string[] ProgramScenarios);
