using Mapr.Experiments.Hocon;

namespace Mapr.Experiments.Strategies;

/// <summary>
/// How a scenario names a user's strategy or mechanism: an assembly, a class in it, and its settings.
/// </summary>
internal sealed class UserClass(Setting entry)
{
    public static string[] Keys { get; } = ["type", "assembly", "settings"];

    public Setting Assembly { get; } = entry["assembly"].Required;

    public Setting Type { get; } = entry["type"].Required;

    public IReadOnlyDictionary<string, string> Settings { get; } =
        entry["settings"].Keys.ToDictionary(key => key, key => entry["settings"][key].Text ?? "");

    public override string ToString() => Type.Text + string.Concat(Settings.Select(one => $", {one.Key} {one.Value}"));
}
