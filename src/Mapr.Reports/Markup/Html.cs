using System.Net;
using System.Runtime.CompilerServices;
using System.Text;
using Mapr.Files.Output;

namespace Mapr.Reports.Markup;

/// <summary>
/// A piece of a page. It is made from an interpolated string whose literal parts are markup and whose holes are text,
/// unless they are pieces themselves. This is the one place where text is escaped.
/// </summary>
internal sealed record Html
{
    private Html(string markup) => Markup = markup;

    public static Html Empty { get; } = new("");

    public string Markup { get; }

    public static Html Of(Template template) => new(template.ToString());

    /// <summary>For markup that has no user's text in it, or that an XML writer has escaped.</summary>
    public static Html Trusted(string markup) => new(markup);

    [InterpolatedStringHandler]
    public readonly struct Template(int literalLength, int formattedCount)
    {
        private readonly StringBuilder markup = new(literalLength + formattedCount);

        public void AppendLiteral(string literal) => markup.Append(literal);

        public void AppendFormatted(string? text) =>
            markup.Append(WebUtility.HtmlEncode(SafeText.ForTerminal(text ?? "")));

        public void AppendFormatted(Html piece) => markup.Append(piece.Markup);

        public void AppendFormatted(IEnumerable<Html> pieces) =>
            markup.AppendJoin("", pieces.Select(piece => piece.Markup));

        public override string ToString() => markup.ToString();
    }
}
