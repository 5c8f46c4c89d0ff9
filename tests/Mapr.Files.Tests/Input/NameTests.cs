using System.Text;
using CsCheck;
using Mapr.Files.Input;

namespace Mapr.Files.Tests.Input;

public class NameTests : MarketFiles
{
    [Theory]
    [InlineData("Zoe\u0308", "Zo\u00EB")]
    [InlineData("Vie\u0302\u0323t", "Vi\u1EC7t")]
    [InlineData("\u0418\u0306", "\u0419")]
    [InlineData("\u304B\u3099", "\u304C")]
    [InlineData("\u1100\u1175\u11B7", "\uAE40")]
    [InlineData("\u212B", "\u00C5")]
    public void A_name_in_two_forms_is_one_buyer(string other, string composed) => Assert.Equal(
        $"{composed} a=5 b=3", ShowBuyers(Read(values: $"buyer,item,value\n{other},a,5\n{composed},b,3\n")));

    [IcuFact]
    public void Every_accented_letter_of_the_common_alphabets_is_composed()
    {
        (int First, int Last)[] blocks =
            [(0xC0, 0x24F), (0x386, 0x3CE), (0x400, 0x4FF), (0x600, 0xDFF), (0x1E00, 0x1EFF), (0x3041, 0x30FF)];
        var letters = blocks.SelectMany(block => Enumerable.Range(block.First, block.Last - block.First + 1));
        Assert.All(letters.Select(letter => $"{(char)letter}"), letter =>
            Assert.Equal(letter.Normalize(), Composition.Compose(letter.Normalize(NormalizationForm.FormD))));
    }

    [IcuFact]
    public void Marks_in_any_order_compose_as_they_do_with_ICU()
    {
        // Ancient Greek's breathings are left out.
        static bool IsGreek(char letter) => $"{letter}".Normalize()[0] is >= '\u0386' and <= '\u03CE';
        char[] marks = [.. Enumerable.Range(0, 0x3100).Select(code => (char)code).Where(c => Accents.OrderOf(c) > 0)];
        var letters = Accents.Pairs([.. Accents.Composed, .. Accents.KeptApart]).Select(pair => pair.Whole)
            .Where(letter => !IsGreek(letter));
        Gen.String[Gen.OneOf(Gen.OneOf(marks), Gen.OneOf(letters.ToArray())), 1, 5]
            .ForAll(20_000, text => Assert.Equal(text.Normalize(), Composition.Compose(text)));
    }

    private sealed class IcuFactAttribute : FactAttribute
    {
        public IcuFactAttribute() => Skip = "e\u0301".IsNormalized() ? "There is no ICU to compare with." : null;
    }
}
