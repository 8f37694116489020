using AltNotebooks.Papers;
using Plotly.NET;
using Plotly.NET.LayoutObjects;

namespace AltNotebooks;

/// <summary>A paper's table against the sample size, with a column of panels for each parameter.</summary>
internal sealed class PaperPlot
{
    // More rows than this no longer lead a table, but compete with it.
    private const int RowsByDefault = 2;

    // Marks of different schemes or estimators stand side by side within this share of the gap between two sizes.
    private const double Dodge = 0.36;

    // With a larger share of an estimator's figures unsettled, the rest no longer make a line.
    private const double MostUnsettled = 0.25;

    private const int MostLevelLabels = 5;
    private const int MostLargeMarks = 20;
    private const double LogAbove = 15;

    // The statistics that say most about a table come first.
    private static readonly string[] Leading = ["mse", "width95", "length", "lr_lower95", "lcl", "mean", "coverage"];

    private static readonly Pen OursPen = new("ours ± its error", Look.Colour(0), "solid");
    private static readonly Pen PrintedPen = new("printed", Look.Colour(1), "dash");

    private readonly Reproduction _results;
    private readonly Verdict[] _verdicts;
    private readonly string[] _parameters;
    private readonly string[] _sizes;
    private readonly string[] _series;
    private readonly HashSet<string> _listed = [];

    public PaperPlot(Reproduction results, int table)
    {
        _results = results;
        _verdicts = [.. results.VerdictsOf(results.Paper.InTable(table))];
        _parameters = [.. Cells.Select(cell => cell.Parameter).Distinct()];
        _sizes = [.. Cells.OrderBy(cell => cell.Count("n")).Select(Size).Distinct()];
        _series = [.. Cells.Select(Series).Distinct().Order(StringComparer.Ordinal)];
    }

    private IEnumerable<PrintedCell> Cells => _verdicts.Select(verdict => verdict.Cell);

    private PrintedCell First => _verdicts[0].Cell;

    /// <summary>Ours and print, in a row of panels for each statistic and estimator.</summary>
    /// <param name="codes">The statistics and estimators to draw, if not the leading ones.</param>
    public GenericChart AgainstPrint(string[] codes)
    {
        string[] statistics = [.. Cells.Select(cell => cell.Statistic).Distinct()];
        string[] estimators = [.. Cells.Select(cell => cell.Estimator).Distinct()];
        Array.ForEach(codes, code =>
            Wording.RequireOneOf([.. statistics, .. estimators], code, "statistic or estimator")
        );
        estimators = Chosen(codes.Intersect(estimators), estimators.Take(RowsByDefault));
        statistics = Chosen(
            codes.Intersect(statistics),
            Leading.Intersect(statistics).Take(Math.Max(1, RowsByDefault / estimators.Length))
        );
        var rows = (
            from quantity in statistics.Select(Quantity).Distinct()
            from estimator in estimators
            select (quantity, estimator)
        ).ToArray();
        bool hasPrint = _verdicts.Any(verdict => verdict.Printed is not null);
        string title = hasPrint ? "ours and the print" : "ours, at your settings";
        var canvas = NewCanvas($"Table {First["table"]} against the sample size: {title}", rows.Length);
        foreach (var (row, (quantity, estimator)) in rows.Index())
        {
            string axis = Cells.Any(cell => cell.IsBayes) ? $"{quantity}, {Wording.Of(estimator)}" : quantity;
            foreach (var (column, parameter) in _parameters.Index())
            {
                var verdicts = Array.FindAll(_verdicts, verdict =>
                    verdict.Cell.Parameter == parameter
                    && verdict.Cell.Estimator == estimator
                    && Quantity(verdict.Cell.Statistic) == quantity
                );
                DrawAgainstPrint(
                    StartPanel(canvas, (row * _parameters.Length) + column, axis, verdicts, withPrint: true),
                    verdicts
                );
            }
        }

        ListSeries(canvas);
        return canvas.Build();
    }

    /// <summary>Our figures alone, with a colour for each estimator and a slider for the scheme.</summary>
    public GenericChart Estimators(string statistic)
    {
        var cells = Paper.Select([.. Cells], statistic, null, null);

        // The posterior mean is the LINEX estimate with c near 0, whose marks would only hide it.
        Verdict[] verdicts =
        [
            .. _results.VerdictsOf(cells.Where(cell => cell.Estimator != "linex(0.001)" && !_results.IsInfinite(cell))),
        ];
        string[] estimators = [.. cells.Select(cell => cell.Estimator).Distinct()];
        string title = $"Our {Wording.Of(statistic)} for each estimator, in the designs of Table {First["table"]}";
        var canvas = NewCanvas(title, rows: 1);
        foreach (var (column, parameter) in _parameters.Index())
        {
            var own = Array.FindAll(verdicts, verdict => verdict.Cell.Parameter == parameter);
            var panel = StartPanel(canvas, column, Wording.Of(statistic), own, withPrint: false);
            foreach (var line in own.GroupBy(verdict => (verdict.Cell.Estimator, Series: Series(verdict.Cell))))
            {
                int estimator = Array.IndexOf(estimators, line.Key.Estimator);
                var pen = new Pen(Wording.Of(line.Key.Estimator), Look.Colour(estimator), "solid")
                {
                    Offset = Offset(estimator, estimators.Length),
                    Step = _series.Length > 1 ? Array.IndexOf(_series, line.Key.Series) : null,
                };
                DrawOurs(panel, InOrder(line), pen);
            }
        }

        if (_series.Length == 1)
        {
            return canvas.Build();
        }

        canvas.Slider("design", _series, [.. _series.Select((_, step) => (double)step)]);
        return canvas.Build().WithSliderAt(0);
    }

    private static double Offset(int place, int count) =>
        (place - ((count - 1) / 2.0)) * Dodge / Math.Max(1, count - 1);

    private static string[] Chosen(IEnumerable<string> asked, IEnumerable<string> usual) =>
        asked.Any() ? [.. asked] : [.. usual];

    /// <summary>What a panel shows. The two limits of an interval share one.</summary>
    private static string Quantity(string statistic) =>
        statistic switch
        {
            "lcl" or "ucl" => "95% limits",
            "lr_lower95" or "lr_upper95" or "lr_lower99" or "lr_upper99" => $"{statistic[^2..]}% bounds",
            _ => Wording.Of(statistic),
        };

    // Where there are several groups, m follows from n and the scheme.
    private static bool SizeHasFailures(PrintedCell cell) =>
        cell.DesignLabels.Contains("m") && cell.Counts("m").Length == 1;

    private static string Size(PrintedCell cell) =>
        SizeHasFailures(cell) ? $"{cell["n"]}, {cell["m"]}" : Digits.Of(cell.Count("n"));

    private static string Series(PrintedCell cell)
    {
        if (cell.DesignLabels.Contains("p"))
        {
            return $"p = {cell["p"]}";
        }

        if (!cell.DesignLabels.Contains("scheme"))
        {
            return "";
        }

        return cell["scheme"] == "complete" ? "uncensored" : $"scheme {cell["scheme"]}";
    }

    private static double Printed(Verdict verdict) => verdict.Printed ?? double.NaN;

    private Canvas NewCanvas(string title, int rows)
    {
        int panels = rows * _parameters.Length;
        return new(title, panels, _parameters.Length) { TickRoom = _sizes.Length > MostLevelLabels ? 40 : 0 };
    }

    private Verdict[] InOrder(IEnumerable<Verdict> verdicts) => [.. verdicts.OrderBy(Place)];

    private double Place(Verdict verdict) => Array.IndexOf(_sizes, Size(verdict.Cell));

    private Pen ForSeries(Pen pen, Verdict verdict)
    {
        int series = Array.IndexOf(_series, Series(verdict.Cell));
        return pen with { Symbol = Look.Symbol(series), Offset = Offset(series, _series.Length) };
    }

    private double MarkSize => _sizes.Length * _series.Length > MostLargeMarks ? 5 : 7;

    private LinearAxis SizeAxis()
    {
        string title = First.Counts("n").Length > 1 ? "n in all groups" : "n";
        return Look.Axis(SizeHasFailures(First) ? "n, m" : title)
            .Ticks(_sizes.Select((_, place) => (double)place), _sizes)
            .Set(("showgrid", false), ("range", new[] { -0.5, _sizes.Length - 0.5 }))
            .Set(("tickangle", _sizes.Length > MostLevelLabels ? -90 : 0), ("tickfont", new Font().Set(("size", 11))));
    }

    private Panel StartPanel(Canvas canvas, int place, string axis, Verdict[] verdicts, bool withPrint)
    {
        // A line through plain figures and figures from medians in turn would show a trend that neither has.
        bool fromMedians = verdicts
            .GroupBy(verdict => verdict.Cell.Estimator)
            .Any(own => own.Count(verdict => verdict.Ours is { Settles: false }) > MostUnsettled * own.Count());
        var panel = new Panel(canvas, place, fromMedians);
        var cell = verdicts[0].Cell;
        var ours = verdicts.Select(verdict => panel.Ours(verdict).Value);
        double[] values = [.. ours.Concat(withPrint ? verdicts.Select(Printed) : []).Where(double.IsFinite)];
        bool spansFar = values.Length > 0 && values.Min() > 0 && values.Max() > LogAbove * values.Min();
        bool log = spansFar && cell.Statistic != "coverage";
        string heading = fromMedians ? $"{Greek.Of(cell.Parameter)} (ours from medians)" : Greek.Of(cell.Parameter);
        var up = Look.Axis(canvas.StartsRow(place) ? axis : null, log);
        canvas.Panel(place, SizeAxis(), up, heading);
        if (Ideal(cell) is { } ideal && (!log || ideal > 0))
        {
            values = [.. values, ideal];
            string name = cell.Statistic == "coverage" ? "stated level" : "truth";
            var line = Traces.Line([-0.5, _sizes.Length - 0.5], [ideal, ideal], Look.Ink, "dot", 1.3);
            panel.Add(line.Named(name, _listed.Add(name)).Set(("hoverinfo", "skip")));
        }

        panel = panel with { Log = log };
        var barEnds = verdicts.Select(panel.Ours).SelectMany(panel.BarEnds);
        up.Set(("range", AxisRange.CuttingLongBars(values, barEnds, log)));
        return panel;
    }

    private double? Ideal(PrintedCell cell) =>
        cell.Statistic switch
        {
            "coverage" => 0.95,
            "rb" => 0,
            "mean" or "lcl" or "ucl" or "lr_lower95" or "lr_upper95" or "lr_lower99" or "lr_upper99" => _results
                .Evidence.StudyOf(cell)
                .Truth[cell.Parameter],
            _ => null,
        };

    private void DrawAgainstPrint(Panel panel, Verdict[] verdicts)
    {
        foreach (
            var line in verdicts.GroupBy(verdict => (verdict.Cell.Statistic, Series(verdict.Cell))).Select(InOrder)
        )
        {
            DrawOurs(panel, line, ForSeries(OursPen, line[0]));
            if (line.Any(verdict => verdict.Printed is not null))
            {
                var pen = ForSeries(PrintedPen, line[0]);
                Join(panel, line, Printed, pen);
                var marks = Marks(line, line.Select(Printed), pen);
                panel.Add(marks.Hover(line.Select(verdict => $"{verdict.Cell}: {verdict.Cell.Text}")));
            }
        }
    }

    private Trace Marks(IEnumerable<Verdict> verdicts, IEnumerable<double> heights, Pen pen)
    {
        var places = verdicts.Select(verdict => Place(verdict) + pen.Offset);
        return Traces.Points(places, heights, pen.Colour, pen.Symbol, MarkSize).Named(pen.Name, legend: false);
    }

    private void DrawOurs(Panel panel, Verdict[] line, Pen pen)
    {
        Verdict[] known = Array.FindAll(line, verdict => verdict.Ours is not null);
        Verdict[] joined = Array.FindAll(known, verdict => panel.IsFromMedians(verdict) == panel.FromMedians);
        Join(panel, joined, verdict => panel.Ours(verdict).Value, pen);
        foreach (var kind in known.GroupBy(panel.IsFromMedians))
        {
            Figure[] figures = [.. kind.Select(panel.Ours)];
            var bars = Traces.ErrorBars(
                figures.Select(panel.BarBelow),
                figures.Select(figure => figure.StandardError),
                pen.Colour
            );
            var own = kind.Key ? pen with { Symbol = pen.Symbol + "-open" } : pen;
            string source = kind.Key ? ", from medians" : "";
            var marks = Marks(kind, figures.Select(figure => figure.Value), own)
                .Set(("error_y", bars.Set(("width", 0))))
                .Hover(kind.Zip(figures, (verdict, figure) => $"{verdict.Cell}: {figure}{source}"));
            panel.Add(marks, pen.Step);
            if (kind.Key)
            {
                List(panel.Canvas, "from medians", "circle-open");
            }
        }
    }

    // A line joins growing samples only, so it breaks where a larger n starts again from a smaller m.
    private void Join(Panel panel, Verdict[] line, Func<Verdict, double> value, Pen pen)
    {
        if (line.Length == 0)
        {
            return;
        }

        List<(double X, double Y)> points = [];
        foreach (var (place, verdict) in line.Index())
        {
            if (place > 0 && SizeHasFailures(First) && verdict.Cell.Count("m") <= line[place - 1].Cell.Count("m"))
            {
                points.Add((double.NaN, double.NaN));
            }

            points.Add((Place(verdict) + pen.Offset, value(verdict)));
        }

        var trace = Traces.Line(
            points.Select(point => point.X),
            points.Select(point => point.Y),
            pen.Colour,
            pen.Dash,
            1.3
        );
        trace.Named(pen.Name, _listed.Add($"{pen.Name} {pen.Step}")).Set(("hoverinfo", "skip"), ("legendrank", 1));
        panel.Add(trace, pen.Step);
    }

    private void ListSeries(Canvas canvas)
    {
        foreach (var (place, name) in _series.Index().Where(series => series.Item.Length > 0))
        {
            List(canvas, name, Look.Symbol(place));
        }
    }

    private void List(Canvas canvas, string name, string symbol)
    {
        if (_listed.Add(name))
        {
            canvas.Add(Traces.KeyEntry(name, symbol));
        }
    }

    private sealed record Pen(string Name, string Colour, string Dash)
    {
        public string Symbol { get; init; } = Look.Symbol(0);

        /// <summary>How far the marks stand beside their size's tick.</summary>
        public double Offset { get; init; }

        /// <summary>The slider's position at which the marks show, if not at all of them.</summary>
        public int? Step { get; init; }
    }

    /// <param name="Canvas">The chart.</param>
    /// <param name="Place">The panel's place in it.</param>
    /// <param name="FromMedians">Whether all our figures here are from medians, since many do not settle.</param>
    private sealed record Panel(Canvas Canvas, int Place, bool FromMedians)
    {
        // A bar that reached 0 would run off a logarithmic axis.
        private const double LongestLogBar = 0.8;

        public bool Log { get; init; }

        public void Add(Trace trace, int? step = null) => Canvas.Add(trace, Place, step);

        public bool IsFromMedians(Verdict verdict) => FromMedians || verdict.Ours is { Settles: false };

        public Figure Ours(Verdict verdict)
        {
            if (verdict.Ours is not { } ours)
            {
                return new(double.NaN, double.NaN);
            }

            return IsFromMedians(verdict) ? ours.Robust : ours.Figure;
        }

        public double[] BarEnds(Figure figure) =>
            [figure.Value - BarBelow(figure), figure.Value + figure.StandardError];

        public double BarBelow(Figure figure) =>
            Log ? Math.Min(figure.StandardError, LongestLogBar * figure.Value) : figure.StandardError;
    }
}
