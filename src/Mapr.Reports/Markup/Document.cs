using System.Security.Cryptography;
using System.Text;
using Mapr.Experiments.Storage;

namespace Mapr.Reports.Markup;

/// <summary>A whole report in one file. Its policy lets it fetch nothing and run no script but its own.</summary>
internal static class Document
{
    private const string Style = """
        body { font: 16px/1.5 Arial, Helvetica, sans-serif; color: #1c232b; background: #fff; margin: 0 auto;
               padding: 2rem 1.25rem; max-width: 68rem; overflow-wrap: anywhere; }
        h1 { font-size: 1.9rem; line-height: 1.2; margin: 0 0 .5rem; }
        h2 { font-size: 1.3rem; margin: 2.5rem 0 .5rem; padding-top: 1rem; border-top: 1px solid #d9dee3; }
        h3 { font-size: 1rem; margin: 0 0 .4rem; }
        p { max-width: 52rem; margin: .5rem 0; }
        header p, footer, figcaption, summary { color: #55606b; }
        header { margin-bottom: 1.5rem; }
        footer { font-size: .85rem; margin-top: 2.5rem; }
        code { background: #f3f5f7; padding: .1rem .3rem; }
        .grid { display: grid; gap: 1.5rem 2rem; margin: 1rem 0;
                grid-template-columns: repeat(auto-fit, minmax(min(26rem, 100%), 1fr)); }
        .grid.small { grid-template-columns: repeat(auto-fit, minmax(min(15rem, 100%), 1fr)); gap: 1rem; }
        .card { background: #f3f7fa; border-left: 4px solid #0072b2; padding: 1rem 1.25rem; }
        section > .card { margin-top: 1rem; }
        section > h3 { margin-top: 1.5rem; font-size: 1.15rem; color: #0072b2; }
        .card ul { margin: 0; padding-left: 1.1rem; }
        .card p { font-size: .85rem; color: #55606b; margin: .7rem 0 0; }
        .card li { margin: .3rem 0; }
        .card.answer p { font-size: 1rem; color: inherit; margin: .6rem 0 0; max-width: none; }
        .card.answer p:first-child { margin-top: 0; }
        .notes p { font-size: .85rem; color: #55606b; margin: .3rem 0; max-width: none; }
        .answers { margin-top: 1rem; }
        .answers th, .answers td { padding: .3rem .4rem; line-height: 1.3; }
        .answers td.n { white-space: normal; min-width: 2.6rem; }
        .answers td:not(.n) { min-width: 6.5rem; }
        .answers th { vertical-align: bottom; font-size: .8rem; line-height: 1.25; }
        .answers tr > :first-child { position: sticky; left: 0; background: #fff; }
        svg .caption { display: none; }
        figure { margin: 0; min-width: 0; max-width: 34rem; break-inside: avoid; }
        figcaption { font-size: .85rem; }
        figcaption b { display: block; font-size: 1rem; color: #1c232b; }
        figure svg { display: block; width: 100%; height: auto; }
        figure > a { float: right; font-size: .8rem; color: #55606b; }
        summary { cursor: pointer; font-size: .8rem; }
        .scroll { overflow-x: auto; clear: both; }
        table { border-collapse: collapse; font-size: .875rem; margin: .5rem 0; overflow-wrap: normal; }
        th, td { padding: .3rem .7rem; text-align: left; border-bottom: 1px solid #e6eaee; }
        th { border-bottom-color: #1c232b; }
        .n { text-align: right; font-variant-numeric: tabular-nums; }
        td.n { white-space: nowrap; }
        nav:not([hidden]) { display: flex; gap: .75rem; margin: 1rem 0; max-width: 34rem; }
        nav input { flex: 1; min-width: 0; }
        button { font: inherit; padding: .25rem .9rem; white-space: nowrap; }
        @media print { nav, figure > a { display: none !important; } .round[hidden] { display: block; } }
        """;

    // Without scripts every round is shown, one below another.
    private const string Script = """
        for (const [index, chart] of document.querySelectorAll('figure > svg').entries()) {
          const saved = chart.cloneNode(true), view = chart.dataset.savedView;
          saved.setAttribute('viewBox', view);
          saved.setAttribute('height', view.split(' ')[3]);
          const file = new Blob([new XMLSerializer().serializeToString(saved)], { type: 'image/svg+xml' });
          chart.after(Object.assign(document.createElement('a'),
            { textContent: 'Save as SVG', download: `figure-${index + 1}.svg`, href: URL.createObjectURL(file) }));
        }
        const rounds = document.querySelectorAll('.round');
        if (rounds.length > 0) {
          const controls = document.querySelector('nav');
          const [back, slider, next] = controls.children;
          const show = wanted => {
            slider.value = wanted;
            rounds.forEach((round, index) => round.hidden = index !== wanted);
            back.disabled = wanted === 0;
            next.disabled = wanted === rounds.length - 1;
          };
          slider.max = rounds.length - 1;
          back.onclick = () => show(slider.valueAsNumber - 1);
          next.onclick = () => show(slider.valueAsNumber + 1);
          slider.oninput = () => show(slider.valueAsNumber);
          controls.hidden = false;
          show(0);
        }
        """;

    public static string Of(string title, string subtitle, params IEnumerable<Html> parts)
    {
        string script = Script.ReplaceLineEndings("\n");
        string hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        return Html.Of($"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy"
                  content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{hash}'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{title}</title>
            <style>{Html.Trusted(Style)}</style></head>
            <body><header><h1>{title}</h1>{Blocks.Paragraph(subtitle)}</header>
            <main>{parts}</main>
            <footer>Made by Mapr {JournalHeader.CurrentMapr}.</footer>
            <script>{Html.Trusted(script)}</script></body></html>

            """).Markup;
    }
}
