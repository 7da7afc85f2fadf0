package io.wolfpack.app.report;

import java.util.List;

/** An HTML page that needs no other file and runs no script. Whatever it is given shows as text. */
public final class Page {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <style>
            body { font: 15px/1.5 system-ui, sans-serif; color: #1f2937; background: #fff;
                   max-width: 1160px; margin: 2em auto; padding: 0 1em; overflow-wrap: break-word }
            h2 { margin-top: 1.6em; border-bottom: 1px solid #e3e6ea }
            p { max-width: 60em }
            .point { margin: 0.3em 0 }
            .charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(440px, 100%), 1fr));
                      gap: 16px; align-items: start; margin: 1em 0 }
            svg { border: 1px solid #e3e6ea; border-radius: 6px }
            svg text { unicode-bidi: isolate }
            .table { overflow-x: auto; margin: 1em 0 }
            table { border-collapse: collapse; font-variant-numeric: tabular-nums }
            th, td { padding: 4px 14px; border-bottom: 1px solid #e3e6ea; text-align: right }
            th:first-child, td:first-child { text-align: left; padding-left: 0 }
            </style>
            """;

    private final StringBuilder html = new StringBuilder(HEAD);

    public Page(String title) {
        element("title", title);
        html.append("</head>\n<body>\n");
        element("h1", title);
    }

    public void heading(String text) {
        element("h2", text);
    }

    public void paragraph(String text) {
        element("p", text);
    }

    /** Adds a short paragraph that opens with a word in bold. */
    public void point(String lead, String text) {
        html.append("<p class='point'><strong>" + Text.escaped(lead) + "</strong> " + Text.escaped(text) + "</p>\n");
    }

    public void table(List<String> header, List<List<String>> rows) {
        html.append("<div class='table'><table>\n");
        row("th", header);
        rows.forEach(cells -> row("td", cells));
        html.append("</table></div>\n");
    }

    /** Adds charts, side by side as far as they fit. */
    public void charts(List<? extends Chart> charts) {
        html.append("<div class='charts'>\n");
        charts.forEach(chart -> html.append(chart.svg()));
        html.append("</div>\n");
    }

    /** Adds one chart, large. */
    void figure(Chart chart) {
        html.append("<div style='max-width: 900px'>\n").append(chart.svg()).append("</div>\n");
    }

    /** Returns the whole page, to be written as UTF-8. */
    public String html() {
        return html + "</body>\n</html>\n";
    }

    private void row(String tag, List<String> cells) {
        html.append("<tr>");
        cells.forEach(cell -> element(tag, cell));
        html.append("</tr>\n");
    }

    private void element(String tag, String text) {
        html.append("<" + tag + ">" + Text.escaped(text) + "</" + tag + ">\n");
    }
}
