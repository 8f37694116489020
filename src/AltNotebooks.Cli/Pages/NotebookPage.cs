using System.Text;

namespace AltNotebooks.Cli;

/// <summary>An executed notebook as a web page.</summary>
internal sealed class NotebookPage
{
    private const string QuickRun =
        "<strong>Quick run.</strong> Some studies on this page use fewer replications or shorter chains, so their "
        + "Monte Carlo errors are larger. <code>alt run --full</code> uses the full counts.";

    private readonly Prose prose;
    private readonly IReadOnlyDictionary<string, object?> settings;
    private readonly StringBuilder html = new();
    private readonly StringBuilder searchable = new();

    private NotebookPage(Prose prose, IReadOnlyDictionary<string, object?> settings)
    {
        this.prose = prose;
        this.settings = settings;
    }

    public static PageContent Render(Execution execution, Outline outline, bool full)
    {
        var notebook = execution.Notebook;
        var prose = new Prose(notebook.Folder, address => outline.Links.FromNotebook(address, notebook));
        var page = new NotebookPage(prose, execution.Settings);
        page.AddCells(notebook.Cells, execution.AtOwnValues?.Cells);

        // In other people's notebooks, the same words may mean other things.
        string cells = page.html.ToString();
        cells = Course.Includes(notebook.Name) ? Glossary.LinkTerms(cells, root: "") : cells;
        return new PageContent(outline.Find(notebook.Name)!, string.Concat(Notices(execution, full)) + cells)
        {
            Headings = prose.Headings,
            SearchableHtml = page.searchable.ToString(),
            Faults = prose.Faults,
            HasPanels = notebook.Cells.Any(cell => LiveSection.After(cell) is not null),
        };
    }

    private static IEnumerable<string> Notices(Execution execution, bool full)
    {
        if (execution.IsReduced)
        {
            yield return Html.Notice(QuickRun);
        }
        else if (full)
        {
            yield return Html.FullRun;
        }

        if (execution.Overrides.Count > 0)
        {
            var settings = execution.Overrides.Select(setting => $"<code>{Html.Text(setting)}</code>");
            yield return Html.Notice(
                $"<strong>Parameters changed for this run:</strong> {string.Join(", ", settings)}. "
                    + "Outputs follow them; the text cells were written for the notebook's own values."
            );
        }

        if (execution.Failure is not null)
        {
            yield return Html.Notice($"<strong>This run did not finish.</strong> {Html.Text(execution.Failure)}");
        }
    }

    private void AddCells(IReadOnlyList<Cell> cells, IReadOnlyList<Cell>? atOwnValues)
    {
        bool inSolution = false;
        foreach (var (place, cell) in cells.Index())
        {
            if (cell.IsSolution != inSolution)
            {
                inSolution = cell.IsSolution;
                html.Append(inSolution ? "<details class=\"solution\"><summary>Solution</summary>\n" : "</details>\n");
            }

            if (cell.IsMarkdown)
            {
                AddText(prose.ToHtml(cell.Source, cell.Json["attachments"], listed: !inSolution));
            }
            else if (cell.IsCode && !string.IsNullOrWhiteSpace(cell.Source))
            {
                AddCode(cell, atOwnValues?[place]);
            }

            if (LiveSection.After(cell) is { } panel)
            {
                AddPanel(panel);
            }
        }

        html.Append(inSolution ? "</details>\n" : "");
    }

    private void AddText(string text)
    {
        html.Append("<div class=\"prose\">\n").Append(text).Append("</div>\n");
        searchable.Append(text);
    }

    private void AddPanel(Lab.StudyPanel panel)
    {
        if (BrowserEngine.IsCarried)
        {
            AddText(prose.ToHtml(LiveSection.Introduction(panel)));
        }

        html.Append(LiveSection.ToHtml(panel, settings));
    }

    private void AddCode(Cell cell, Cell? atOwnValues)
    {
        string code = Highlighter.ToHtml(cell.Source.Trim('\n'));
        searchable.Append(code);
        html.Append(cell.IsParameters ? "<div class=\"cell parameters\">\n" : "<div class=\"cell\">\n")
            .Append(cell.IsFolded ? "<details class=\"source\">" : "<details class=\"source\" open>")
            .Append("<summary>Code</summary>")
            .Append(code)
            .Append("</details>\n");
        AddOutputs(cell);
        if (atOwnValues is not null && MayDiffer(cell, atOwnValues))
        {
            html.Append("<details class=\"solution\"><summary>At the notebook's own values</summary>\n");
            AddOutputs(atOwnValues);
            html.Append("</details>\n");
        }

        html.Append("</div>\n");
    }

    /// <summary>A stored chart is a picture, which cannot be compared.</summary>
    private static bool MayDiffer(Cell cell, Cell stored)
    {
        static string Words(Cell cell) =>
            string.Concat(
                cell.Outputs.Where(output => !output.IsChartLoader)
                    .Select(output => output["text/plain"] ?? output.Text)
            );
        static bool HasPicture(Output output) =>
            output["image/png"] is not null
            || output["text/html"]?.Contains("data:image/png", StringComparison.Ordinal) == true;
        return stored.Outputs.Any(HasPicture) || (Words(stored) is { Length: > 0 } words && words != Words(cell));
    }

    private void AddOutputs(Cell cell)
    {
        foreach (var output in cell.Outputs.Where(output => !output.IsChartLoader))
        {
            html.Append("<div class=\"output\">").Append(Show(output)).Append("</div>\n");
        }
    }

    private string Show(Output output)
    {
        if (output.IsError || output.Stream is not null)
        {
            return $"<pre class=\"{output.Stream ?? "error"}\">{Html.Text(output.Text)}</pre>";
        }

        string[] byPreference =
        [
            "text/html",
            "text/markdown",
            "text/latex",
            "image/svg+xml",
            "image/png",
            "image/jpeg",
        ];
        string? type = byPreference.FirstOrDefault(type => output[type] is not null);
        return type switch
        {
            null => $"<pre>{Html.Text(output["text/plain"] ?? output["application/json"] ?? "")}</pre>",
            "text/html" or "image/svg+xml" => output[type]!,
            "text/markdown" or "text/latex" =>
                $"<div class=\"prose\">{prose.ToHtml(output[type]!, listed: false)}</div>",
            _ => $"<img alt=\"\" src=\"data:{type};base64,{Html.Text(output[type]!)}\">",
        };
    }
}
