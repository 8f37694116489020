using AltNotebooks.Papers;
using Plotly.NET;

namespace AltNotebooks;

public static partial class Charts
{
    // Values that span more than this factor would crowd into a corner of linear axes.
    private const double DiagonalLogAbove = 30;
    private const int MostLargeMarks = 100;

    private static readonly MarkStyle[] VerdictStyles =
    [
        new("agrees", Look.Colour(0), "circle"),
        new("differs", Look.Colour(1), "x"),
        new("not comparable", Look.Ink, "circle-open"),
        new("unsettled: ours from medians", Look.Colour(2), "diamond-open"),
    ];

    /// <summary>
    /// A paper's table against the sample size: our figures with their Monte Carlo errors, and the printed ones.
    /// </summary>
    /// <param name="results">A paper's tables, run again.</param>
    /// <param name="table">The table's number.</param>
    /// <param name="statistics">
    /// Codes such as "mse", with a row of panels for each; the one or two that say most by default. A limit brings the
    /// other limit with it. An estimator's code, such as "linex(2)", picks that estimator.
    /// </param>
    public static GenericChart PaperTable(Reproduction results, int table, params string[] statistics) =>
        new PaperPlot(results, table).AgainstPrint(statistics);

    /// <summary>
    /// Our figures for each estimator of a table, such as maximum likelihood and Bayes, side by side.
    /// </summary>
    /// <param name="results">A paper's tables, run again.</param>
    /// <param name="table">The table's number.</param>
    /// <param name="statistic">A code such as "mse" or "length".</param>
    public static GenericChart Estimators(Reproduction results, int table, string statistic = "mse") =>
        new PaperPlot(results, table).Estimators(statistic);

    /// <summary>Each printed cell against our value, in a panel for each statistic.</summary>
    /// <param name="results">A paper's tables, run again.</param>
    /// <param name="tables">The tables to draw; all by default.</param>
    public static GenericChart Comparison(Reproduction results, params int[] tables)
    {
        var cells = tables.Length == 0 ? results.Paper.Cells : tables.SelectMany(results.Paper.InTable);
        DiagonalPoint[] points =
        [
            .. from verdict in results.VerdictsOf(cells.Where(cell => !results.IsInfinite(cell)))
            where verdict.Printed is not null && verdict.Ours is not null
            let ours = verdict.Ours!.Trusted
            let style = verdict.Ours!.Settles ? (int)verdict.Agreement : VerdictStyles.Length - 1
            let text = $"{verdict.Cell}: ours {ours}, printed {verdict.Cell.Text}"
            select new DiagonalPoint(
                Wording.Of(verdict.Cell.Statistic),
                ours.Value,
                verdict.Printed!.Value,
                style,
                text
            ),
        ];
        string title =
            points.Length == 0 && results.SettingsChanged
                ? "Settings were changed, so there is no printed value to set against ours"
                : "Printed values against ours: agreement is on the diagonal";
        return AgainstDiagonal(title, "ours", points, VerdictStyles);
    }

    /// <summary>Each figure that a check examined, against the value that the check holds it to.</summary>
    /// <param name="finding">From <see cref="Paper.Check"/>.</param>
    public static GenericChart Check(PrintFinding finding)
    {
        MarkStyle[] styles = [new("passes", Look.Colour(0), "circle"), new("flagged", Look.Colour(1), "x")];
        var points =
            from figure in finding.Figures
            let text = $"{figure.Cell}: {Digits.Of(figure.Printed)} against {Digits.Of(figure.Reference)}"
            select new DiagonalPoint(figure.Statistic, figure.Reference, figure.Printed, figure.Flagged ? 1 : 0, text);
        bool onePanel = finding.Figures.DistinctBy(figure => figure.Statistic).Count() == 1;
        string title = onePanel ? finding.Title : $"{finding.Title}. The reference is {finding.Check.Reference}";
        return AgainstDiagonal(title, onePanel ? finding.Check.Reference : "reference", points, styles);
    }

    private static GenericChart AgainstDiagonal(
        string title,
        string xTitle,
        IEnumerable<DiagonalPoint> all,
        MarkStyle[] styles
    )
    {
        var panels = all.Where(point => double.IsFinite(point.X)).GroupBy(point => point.Panel).ToArray();
        if (panels.Length == 0)
        {
            return Canvas.TitleAlone(title);
        }

        var canvas = new Canvas(title, panels.Length);
        HashSet<int> listed = [];
        foreach (var (panel, points) in panels.Index())
        {
            double[] values = [.. points.SelectMany(point => new[] { point.X, point.Y })];
            double[] ends = [values.Min(), values.Max()];
            bool log = ends[0] > 0 && ends[1] > DiagonalLogAbove * ends[0];
            double size = points.Count() > MostLargeMarks ? 5 : 7;
            canvas.Panel(
                panel,
                Look.Axis(xTitle, log),
                Look.Axis(canvas.StartsRow(panel) ? "printed" : null, log),
                points.Key
            );
            canvas.Add(Traces.Line(ends, ends, Look.Ink, "dot", 1).Set(("hoverinfo", "skip")), panel);
            foreach (var kind in points.GroupBy(point => point.Style).OrderByDescending(kind => kind.Key))
            {
                var (name, colour, symbol) = styles[kind.Key];
                var marks = Traces
                    .Points(kind.Select(point => point.X), kind.Select(point => point.Y), colour, symbol, size, 0.8)
                    .Named(name, listed.Add(kind.Key))
                    .Set(("legendrank", kind.Key))
                    .Hover(kind.Select(point => point.Text));
                canvas.Add(marks, panel);
            }
        }

        return canvas.Build();
    }

    private sealed record MarkStyle(string Name, string Colour, string Symbol);

    private sealed record DiagonalPoint(string Panel, double X, double Y, int Style, string Text);
}
