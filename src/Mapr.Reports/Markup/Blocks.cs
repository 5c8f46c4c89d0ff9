using Mapr.Reports.Layout;

namespace Mapr.Reports.Markup;

/// <summary>The parts that reports are built from.</summary>
internal static class Blocks
{
    public static Html Section(string heading, string lead, params IEnumerable<Html> parts) =>
        Html.Of($"<section><h2>{heading}</h2>{Paragraph(lead)}\n{parts}</section>\n");

    public static Html Paragraph(string text) => text is "" ? Html.Empty : Html.Of($"<p>{text}</p>");

    /// <summary>The sentences that open a report, and a command that the last of them may offer.</summary>
    public static Html Answer(IEnumerable<Finding> parts, string? command)
    {
        static Html Part(Finding part) => part.Lead is "" ? Html.Of($"{part.Sentences.Select(Paragraph)}")
            : Html.Of($"<p><b>{part.Lead}</b></p>{List(part.Sentences)}");
        var code = command is null ? Html.Empty : Html.Of($"<p><code>{command}</code></p>");
        return Html.Of($"<div class=\"card answer\">{parts.Select(Part)}{code}</div>\n");
    }

    /// <summary>Small print under a table.</summary>
    public static Html Notes(IEnumerable<string> notes) =>
        Html.Of($"<div class=\"notes\">{notes.Select(Paragraph)}</div>\n");

    /// <summary>Sets its parts side by side, as many as fit. Empty when they all are.</summary>
    public static Html Grid(params IEnumerable<Html> parts) =>
        parts.Where(part => part != Html.Empty).ToList() is [_, ..] shown
            ? Html.Of($"<div class=\"grid\">{shown}</div>\n")
            : Html.Empty;

    public static Html Card(string heading, IEnumerable<string> sentences) =>
        Card(heading, [new Finding("", [.. sentences])]);

    public static Html Card(string heading, IEnumerable<Finding> parts)
    {
        var lists = parts.Select(part => Html.Of($"{Paragraph(part.Lead)}{List(part.Sentences)}"));
        return Html.Of($"<div class=\"card\"><h3>{heading}</h3>{lists}</div>\n");
    }

    public static Html Folded(string label, Html content) =>
        Html.Of($"<details><summary>{label}</summary>{content}</details>");

    public static Html Figure(string title, string note, Html chart, Html? numbers = null) => Html.Of($"""
        <figure><figcaption><b>{title}</b> {note}</figcaption>
        {SavedFigure.WithCaption(chart, title, note)}
        {(numbers is null ? Html.Empty : Folded("Numbers", numbers))}</figure>

        """);

    public static Html Table<T>(IEnumerable<T> rows, params IEnumerable<Column<T>?> columns) =>
        Table("scroll", rows, columns);

    /// <summary>A table that is set more tightly, and keeps its first column in view.</summary>
    public static Html AnswerTable<T>(IEnumerable<T> rows, IEnumerable<Column<T>> columns)
    {
        // A figure that is too wide may break after "to" or before "±", and no line has only those.
        static string Bound(string figure) => figure.Replace(" to ", "\u00A0to ").Replace("± ", "±\u00A0");
        var bound = columns.Select(
            column => column.IsNumber ? column with { Text = row => Bound(column.Text(row)) } : column);
        return Table("scroll answers", rows, bound);
    }

    private static Html Table<T>(string style, IEnumerable<T> rows, IEnumerable<Column<T>?> columns)
    {
        Column<T>[] shown = [.. columns.OfType<Column<T>>()];
        var headings = shown.Select(column => Html.Of($"<th{Alignment(column)}>{column.Heading}</th>"));
        var body = rows.Select(row => Html.Of(
            $"<tr>{shown.Select(column => Html.Of($"<td{Alignment(column)}>{column.Text(row)}</td>"))}</tr>\n"));
        return Html.Of(
            $"<div class=\"{style}\"><table><thead><tr>{headings}</tr></thead><tbody>\n{body}</tbody></table></div>");
    }

    private static Html List(IEnumerable<string> sentences) =>
        Html.Of($"<ul>{sentences.Select(sentence => Html.Of($"<li>{sentence}</li>"))}</ul>");

    private static Html Alignment<T>(Column<T> column) => column.IsNumber ? Html.Of($" class=\"n\"") : Html.Empty;
}
