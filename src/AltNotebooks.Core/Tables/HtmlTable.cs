using System.Text;

namespace AltNotebooks;

/// <summary>Renders tables as HTML.</summary>
internal static class HtmlTable
{
    private const int FoldedAbove = 30;

    // More comparisons than this in a row fit a page only with each error under its value.
    private const int StackedAbove = 6;

    // Text takes the page's colour and every other colour is translucent, so one style suits light and dark themes.
    // Hosts that strip styles keep the align attributes, the padding spaces and the verdicts' signs.
    private const string Style =
        ".alt-result{margin:.4em 0 .9em}"
        + ".alt-result .alt-scroll{overflow-x:auto}"
        + ".alt-result table{border-collapse:collapse;table-layout:auto;width:auto;margin:0;color:inherit;"
        + "font-size:.93em;font-variant-numeric:tabular-nums;"
        + "border:0;border-top:1.5px solid #888;border-bottom:1.5px solid #888}"
        + ".alt-result table th,.alt-result table td{padding:.22em .7em;border:0;"
        + "text-align:left;vertical-align:top;max-width:42em}"
        + ".alt-result table th{border-bottom:1px solid #888;vertical-align:bottom}"
        + ".alt-result table [align=right]{text-align:right}"
        + ".alt-result table td[align=right]{white-space:nowrap}"
        + ".alt-result table tbody tr{background:none}"
        + ".alt-result table tbody tr:nth-child(even){background:#8881}"
        + ".alt-result p{margin:.3em 0;text-align:left;max-width:60em}"
        + ".alt-result summary{cursor:pointer;display:list-item;margin:.3em 0}"
        + ".alt-result .alt-note{font-size:.87em;opacity:.85}"
        + ".alt-result .alt-warning{opacity:1;padding:.2em .6em;border-left:3px solid #e66f00;background:#e66f0018}";

    // The switch is radio buttons and selectors alone, so it works where no script may run.
    private const string ComparisonStyle =
        ".alt-result table.alt-wide th,.alt-result table.alt-wide td{padding:.22em .35em}"
        + ".alt-compared table td{white-space:nowrap}"
        + ".alt-result .alt-agrees{background:#0072b224}"
        + ".alt-result .alt-differs{background:#e66f0038}"
        + ".alt-compared form[hidden]{display:flex!important;gap:1em;margin:.3em 0;font-size:.87em}"
        + ".alt-compared label{cursor:pointer;margin:0;font-weight:normal}"
        + ".alt-compared:has([value=ours]:checked) td>span+span{display:none}"
        + ".alt-compared:has([value=ours]:checked) td{background:none}"
        + ".alt-compared:has([value=printed]:checked) td>span:first-child,"
        + ".alt-compared:has([value=printed]:checked) td br{display:none}";

    private static readonly (Show Show, string Name)[] Choices =
    [
        (Show.Ours, "ours"),
        (Show.Printed, "printed"),
        (Show.Both, "both"),
    ];

    public static string Render(IEnumerable<ResultTable> tables)
    {
        var body = new StringBuilder();
        bool compares = false;
        foreach (var table in tables)
        {
            var view = new TableView(table, whole: false);
            compares |= view.Comparisons.Length > 0;
            Append(body, view, table.Rows.Count);
        }

        return $"<style>{Style}{(compares ? ComparisonStyle : "")}</style>{body}";
    }

    // WebUtility.HtmlEncode would also turn every ± into an entity, which swells saved notebooks.
    public static string Encode(string text) => System.Security.SecurityElement.Escape(CellValue.OneLine(text));

    /// <summary>Running text, in which a figure stays on one line with its error.</summary>
    public static string Prose(string text) => Encode(text).Replace(" ± ", "\u00A0±\u00A0", StringComparison.Ordinal);

    private static void Append(StringBuilder html, TableView view, int rows)
    {
        bool folded = rows > FoldedAbove;
        string title = view.Title.Length == 0 ? "" : $"<strong>{Encode(view.Title)}</strong>";
        string kind = view.Comparisons.Length > 0 ? " alt-compared" : "";

        // The two extra classes tell MathJax that a dollar sign in a cell opens no formula.
        html.Append("<div class=\"alt-result").Append(kind).Append(" tex2jax_ignore mathjax_ignore\">");
        if (folded)
        {
            html.Append("<details><summary>").Append(title);
            html.Append(" (").Append(Digits.Counted(rows, "row")).Append(")</summary>");
        }
        else if (title.Length > 0)
        {
            html.Append("<p>").Append(title).Append("</p>");
        }

        AppendNotes(html, view.Key.Length > 0 ? [view.Key] : []);
        AppendSwitch(html, view.Comparisons);
        AppendGrid(html, view);
        if (folded)
        {
            // Notes fold with the rows that they explain, but a warning stays in sight.
            AppendNotes(html, view.Notes.Where(note => !IsWarning(note)));
            html.Append("</details>");
        }

        AppendNotes(html, folded ? view.Notes.Where(IsWarning) : view.Notes);
        html.Append("</div>");
    }

    private static bool IsWarning(string note) => note.StartsWith("Warning", StringComparison.Ordinal);

    private static void AppendNotes(StringBuilder html, IEnumerable<string> notes)
    {
        foreach (string note in notes)
        {
            html.Append(IsWarning(note) ? "<p class=\"alt-note alt-warning\">" : "<p class=\"alt-note\">");
            html.Append(Prose(note)).Append("</p>");
        }
    }

    // A form keeps each table's buttons a group of their own. It stays hidden in a host that strips the style.
    private static void AppendSwitch(StringBuilder html, Compared[] cells)
    {
        if (cells.All(cell => cell.Printed is null))
        {
            return;
        }

        html.Append("<form hidden>Show");
        foreach (var (show, name) in Choices)
        {
            html.Append("<label><input type=\"radio\" name=\"show\" value=\"").Append(name).Append('"');
            html.Append(show == cells[0].Show ? " checked> " : "> ").Append(name).Append("</label>");
        }

        html.Append("</form>");
    }

    private static void AppendGrid(StringBuilder html, TableView view)
    {
        if (view.Headings.Length == 0)
        {
            return;
        }

        bool wide = view.Cells.Any(row => row.Count(cell => cell is Compared) > StackedAbove);
        html.Append("<div class=\"alt-scroll\">").Append(wide ? "<table class=\"alt-wide\">" : "<table>");
        html.Append("<thead><tr>");
        foreach (var (column, heading) in view.Headings.Index())
        {
            html.Append(view.Numeric[column] ? "<th align=\"right\">" : "<th align=\"left\">");
            html.Append(Encode(heading)).Append("</th>");
        }

        html.Append("</tr></thead><tbody>");
        for (int row = 0; row < view.Cells.Length; row++)
        {
            html.Append("<tr>");
            for (int column = 0; column < view.Headings.Length; column++)
            {
                bool compares = view.Cells[row][column] is Compared;
                html.Append(compares ? Cell((Compared)view.Cells[row][column]!, wide) : Cell(view, row, column));
            }

            html.Append("</tr>");
        }

        html.Append("</tbody></table></div>");
    }

    private static string Cell(TableView view, int row, int column)
    {
        string text = Encode(view.Aligned(row, column, '\u2007', '\u2008'));
        return view.Numeric[column] ? $"<td align=\"right\">{text}</td>" : $"<td>{text}</td>";
    }

    private static string Cell(Compared cell, bool wide)
    {
        string ours = Encode(cell.OursText);

        // A value and an error that share a power of ten are one number.
        if (wide && !ours.Contains('(', StringComparison.Ordinal))
        {
            ours = ours.Replace(" ±", "<br>±", StringComparison.Ordinal);
        }

        string colour = cell.Verdict == Agreement.NotComparable ? "" : $" class=\"alt-{cell.Word}\"";
        string hover = cell.Reason is null ? "" : $" title=\"{Encode(cell.Reason)}\"";
        string printed = cell.Printed is null ? "" : $"<span><br>{Encode(cell.PrintedText)}</span>";
        return $"<td align=\"right\"{colour}{hover}><span>{ours}</span>{printed}</td>";
    }
}
