using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using Assembly = System.Reflection.Assembly;

namespace Mapr.Host.Tests;

public class ArchitectureTests
{
    private static readonly string[] Libraries =
        ["Mapr.Core", "Mapr.Actors", "Mapr.Files", "Mapr.Experiments", "Mapr.Reports"];

    private static readonly Regex IdentityCheck = new(
        """
        ([=!]=|Equals\()\s*Mechanism\.(Mapr|Priority|Lottery)\b | \bMechanism\.(Mapr|Priority|Lottery)(\.Name)?\s*[=!]=
        | \bis\s+(not\s+)?[A-Z]\w+Mechanism\b | [Mm]echanism\.Name\s*(switch|([=!]=|:|is(\s+not)?)\s*")
        """,
        RegexOptions.IgnorePatternWhitespace);

    private static readonly Architecture Code =
        new ArchLoader().LoadAssemblies([.. Libraries.Append("mapr").Select(Assembly.Load)]).Build();

    [Theory]
    [InlineData("Mapr.Core", "")]
    [InlineData("Mapr.Actors", "Mapr.Core")]
    [InlineData("Mapr.Files", "Mapr.Core")]
    [InlineData("Mapr.Experiments", "Mapr.Core Mapr.Files")]
    [InlineData("Mapr.Reports", "Mapr.Core Mapr.Experiments Mapr.Files")]
    public void A_library_uses_only_those_below_it_and_only_actors_use_Akka(string library, string below)
    {
        string[] used = [.. Assembly.Load(library).GetReferencedAssemblies().Select(name => name.Name).Order()];

        Assert.Equal(below, string.Join(' ', used.Intersect(Libraries)));
        Assert.Equal(library == "Mapr.Actors", used.Contains("Akka"));
        Assert.DoesNotContain(used, name => name is "System.Console" or "Serilog");
    }

    [Fact]
    public void The_command_sees_no_internals() => Assert.DoesNotContain(
        Libraries.SelectMany(library => Assembly.Load(library).GetCustomAttributes(inherit: false)),
        attribute => attribute is InternalsVisibleToAttribute { AssemblyName: "mapr" });

    [Fact]
    public void Folders_beside_each_other_depend_one_way()
    {
        // The loader takes the T of one generic method for that of any other, wherever it is.
        var uses = (
            from type in Code.Types
            from dependency in type.Dependencies
            let used = dependency.TargetGenericArguments.Select(argument => argument.Type).Append(dependency.Target)
            from target in used
            where target is not GenericParameter
            select Siblings(type.Namespace.FullName, target.Namespace?.FullName ?? "")).Where(
                pair => pair.User is not null)
            .ToHashSet();
        Assert.Contains(("Mapr.Core.Auction", "Mapr.Core.Strategies"), uses);

        // The released types of an auction name its mechanism, and a mechanism needs them.
        uses.Remove(("Mapr.Core.Auction", "Mapr.Core.Mechanisms"));
        while (uses.RemoveWhere(use => !uses.Any(next => next.User == use.Used)
            || !uses.Any(earlier => earlier.Used == use.User)) > 0)
        {
            // Only what lies on a circle is left in the end.
        }

        Assert.True(uses.Count == 0, string.Join(", ", uses));
    }

    [Fact]
    public void Code_outside_the_mechanisms_asks_for_traits_and_never_which_mechanism_it_has()
    {
        string source = Path.Join(Scratch.Repository, "src");
        string[] checks =
        [
            .. from file in Directory.GetFiles(source, "*.cs", SearchOption.AllDirectories)
               where !Path.GetRelativePath(source, file).Split(Path.DirectorySeparatorChar)
                   .Intersect(["Mechanisms", "obj"]).Any()
               from match in IdentityCheck.Matches(File.ReadAllText(file))
               select $"{Path.GetFileName(file)}: {match.Value}",
        ];

        Assert.Empty(checks);
    }

    [Theory]
    [InlineData("settings.Mechanism == Mechanism.Mapr")]
    [InlineData("Mechanism.Lottery != chosen")]
    [InlineData("chosen.Equals(Mechanism.Priority)")]
    [InlineData("mechanism is PriorityMechanism")]
    [InlineData("mechanism is not SealedBidMechanism")]
    [InlineData("mechanism.Name == \"mapr\"")]
    [InlineData("settings.Mechanism.Name switch")]
    [InlineData("settings is { Mechanism.Name: \"lottery\" }")]
    public void The_rule_against_identity_checks_sees_each_way_to_write_one(string code) =>
        Assert.Matches(IdentityCheck, code);

    /// <summary>The two folders, beside each other, that hold these; nulls when one holds the other.</summary>
    private static (string User, string Used) Siblings(string user, string used)
    {
        string[] first = user.Split('.'), second = used.Split('.');
        int depth = first.Zip(second).TakeWhile(pair => pair.First == pair.Second).Count() + 1;
        return depth > 1 && depth <= Math.Min(first.Length, second.Length)
            ? (string.Join('.', first[..depth]), string.Join('.', second[..depth]))
            : default;
    }
}
