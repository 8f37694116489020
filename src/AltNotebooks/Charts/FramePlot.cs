using System.Globalization;
using Microsoft.Data.Analysis;
using Plotly.NET;
using Plotly.NET.LayoutObjects;

namespace AltNotebooks;

/// <summary>How a <see cref="FramePlot"/> draws each series.</summary>
internal enum Mark
{
    Lines,
    Points,
    Bars,
    Histogram,
}

/// <summary>
/// A chart of a DataFrame's columns, split into coloured series, panels and slider steps by other columns.
/// </summary>
internal sealed record FramePlot(
    DataFrame Frame,
    Mark Mark,
    string X,
    IReadOnlyList<string> Y,
    string? By,
    string? Slider,
    string? Facet,
    bool LogX,
    bool LogY,
    string? Title,
    string? XTitle,
    string? YTitle
)
{
    // Beyond these a chart cannot be read, and the column was probably named by mistake.
    private const int MostSeries = 60;
    private const int MostSteps = 200;
    private const int MostPanels = 24;
    private const int MostCategories = 500;

    // Beyond these, marks would run into each other.
    private const int MostMarkedPoints = 25;
    private const int MostLargePoints = 300;

    public string? Error { get; init; }

    public (string Lower, string Upper)? Limits { get; init; }

    public int? Bins { get; init; }

    public bool Density { get; init; }

    /// <summary>Whether the rows sample a function, so that a marker at each would mean nothing.</summary>
    public bool Smooth { get; init; }

    /// <summary>The slider's name, if not its column's.</summary>
    public string? SliderName { get; init; }

    /// <summary>Whether the axes follow the slider, because its steps are in different units.</summary>
    public bool Rescales { get; init; }

    public GenericChart Draw()
    {
        if (Frame.Rows.Count == 0)
        {
            throw new ArgumentException("The DataFrame has no rows to draw.");
        }

        if (Y.Count == 0 && Mark != Mark.Histogram)
        {
            throw new ArgumentException("Name at least one column to draw.");
        }

        var data = Read();
        var canvas = new Canvas(Title, data.Panels.Labels.Length) { LegendTitle = Smooth ? null : By };
        foreach (var panel in Enumerable.Range(0, data.X.Length).GroupBy(row => data.Panels.Of[row]))
        {
            DrawPanel(canvas, data, panel.Key, [.. panel]);
        }

        if (Slider is not null)
        {
            canvas.Slider(SliderName ?? Slider, data.Steps.Labels, data.Steps.Values);
        }

        canvas.Layout.SetProperty("barmode", "overlay");
        return canvas.Build();
    }

    private Plotted Read()
    {
        var series = Split(By, "by", MostSeries);
        var steps = Split(Slider, "slider", MostSteps);
        var panels = Split(Facet, "facet", MostPanels);
        bool hasText = Mark != Mark.Histogram && Column(X).Cast<object?>().Any(cell => Number(cell) is null);
        var categories = Mark == Mark.Bars || hasText ? Split(X, "x", MostCategories) : null;
        double[] x = categories is null ? Numbers(X) : Array.ConvertAll(categories.Of, place => (double)place);
        double[][] ys = Mark == Mark.Histogram ? [x] : [.. Y.Select(Numbers)];
        return new(x, ys, LimitsOf(ys[0]), categories, series, steps, panels);
    }

    private string? UsualYTitle()
    {
        if (Mark == Mark.Histogram)
        {
            return Density ? "density" : "count";
        }

        return Y.Count == 1 ? Y[0] : null;
    }

    private void DrawPanel(Canvas canvas, Plotted data, int panel, int[] rows)
    {
        var across = Look.Axis(XTitle ?? X, LogX && data.Categories is null);
        var up = Look.Axis(canvas.StartsRow(panel) ? YTitle ?? UsualYTitle() : null, LogY);
        var bins = Mark == Mark.Histogram ? new Bins(DataColumn.Pick(data.X, rows), Bins, LogX) : null;
        string?[] parts = [Facet is null ? null : data.Panels.Heading(Facet, panel), bins?.LeftOut];
        string? heading = parts.Any(part => part is not null) ? string.Join(": ", parts.OfType<string>()) : null;
        across = data.Categories is null ? Counting(across, data.X) : Categorical(across, data.Categories);
        canvas.Panel(panel, across, up, heading);

        List<Trace> drawn = [];
        var cells = rows.GroupBy(row => (Series: data.Series.Of[row], Step: data.Steps.Of[row]));
        foreach (var cell in cells.OrderBy(cell => cell.Key))
        {
            var (series, step) = cell.Key;
            int[] ordered = Mark == Mark.Lines ? [.. cell.OrderBy(row => data.X[row])] : [.. cell];
            for (int column = 0; column < data.Ys.Length; column++)
            {
                int place = data.Place(series, column);
                var traces = DrawSeries(data, ordered, series, column, bins);
                bool isEmpty = ordered.All(row => double.IsNaN(data.Ys[column][row]));
                foreach (var trace in traces)
                {
                    bool legend = trace == traces[^1] && !isEmpty && data.Listed.Add((place, step));
                    trace.Named(Name(data, series, column), legend).Set(("legendrank", place));
                    canvas.Add(trace, panel, Slider is null ? null : step);
                }

                drawn.AddRange(traces);
            }
        }

        if (Slider is not null && !Rescales)
        {
            var limits = data.Limits?.Pick(rows);
            canvas.Add(Extent(drawn, limits is null ? [] : [.. limits.Lower, .. limits.Upper]), panel);
        }
    }

    private string Name(Plotted data, int series, int column)
    {
        string[] parts = [data.Series.Labels[series], data.Ys.Length > 1 ? Greek.Heading(Y[column]) : ""];
        return string.Join(", ", parts.Where(part => part.Length > 0));
    }

    /// <summary>The traces of one column in one series. The last is the one that the legend names.</summary>
    private Trace[] DrawSeries(Plotted data, int[] rows, int series, int column, Bins? bins)
    {
        // Colour tells the series apart; where there are also several columns, dash and symbol tell those.
        int colour = By is null ? column : series;
        int? style = By is null || data.Ys.Length == 1 ? null : column;
        double[] x = DataColumn.Pick(data.X, rows);
        if (bins is not null)
        {
            return [bins.Draw(x, Density, Look.Colour(colour), By is null ? 0.75 : 0.5)];
        }

        int place = data.Place(series, column);
        double[] y = DataColumn.Pick(data.Ys[column], rows);
        if (data.Categories is not null)
        {
            x = Dodged(x, place, data.Places);
        }

        int index = Mark == Mark.Bars ? place : colour;
        var trace = Marks(x, y, index, style, data.Places);
        if (data.Categories is { } categories)
        {
            trace.Hover(rows.Select((row, i) => $"{categories.Labels[categories.Of[row]]}: {Digits.Of(y[i])}"));
        }

        var limits = column == 0 ? data.Limits?.Pick(rows) : null;
        return limits is null ? [trace] : WithLimits(trace, x, y, limits, Look.Colour(index));
    }

    // A few whole numbers, such as counts of levels, have no halves between them.
    private LinearAxis Counting(LinearAxis axis, double[] x) =>
        axis.Set(("dtick", !LogX && x.All(double.IsInteger) && x.Max() - x.Min() <= 6 ? 1 : null));

    private static LinearAxis Categorical(LinearAxis axis, Levels categories) =>
        axis.Ticks(categories.Labels.Select((_, place) => (double)place), categories.Labels)
            .Set(("showgrid", false), ("range", new[] { -0.6, categories.Labels.Length - 0.4 }));

    // Over a category, bars and points stand side by side; lines stay on its tick.
    private double[] Dodged(double[] x, int place, int count)
    {
        if (Mark == Mark.Lines)
        {
            return x;
        }

        double room = Mark == Mark.Bars ? 0.8 : 0.5;
        double offset = (place - ((count - 1) / 2.0)) * room / count;
        return Array.ConvertAll(x, value => value + offset);
    }

    private Trace Marks(double[] x, double[] y, int index, int? style, int count)
    {
        string colour = Look.Colour(index);
        string symbol = Look.Symbol(index);
        string dash = Look.Dash(index);
        if (style is { } column)
        {
            symbol = Look.Symbol(column / 2) + (column % 2 == 1 ? "-open" : "");
            dash = Look.Dash(column * Look.ColourCount);
        }

        var trace = Mark switch
        {
            Mark.Bars => Traces.Bars(x, y, colour).Set(("width", 0.76 / count)),
            Mark.Points => Traces.Points(x, y, colour, symbol, x.Length > MostLargePoints ? 4 : 7, 0.85),
            _ => Traces.Line(x, y, colour, dash),
        };
        if (Mark == Mark.Lines && !Smooth && x.Length <= MostMarkedPoints)
        {
            trace.Set(("mode", "lines+markers"), ("marker", Traces.Marker(colour, symbol, 7)));
        }

        return trace;
    }

    private Trace[] WithLimits(Trace trace, double[] x, double[] y, Bounds limits, string colour)
    {
        if (Mark == Mark.Lines && (Limits is not null || x.Length > MostMarkedPoints))
        {
            return [Traces.Band(x.Zip(limits.Lower, limits.Upper), colour), trace];
        }

        var below = y.Zip(limits.Lower, (value, limit) => value - limit);
        var above = y.Zip(limits.Upper, (value, limit) => limit - value);
        return [trace.Set(("error_y", Traces.ErrorBars(below, above, Mark == Mark.Bars ? Look.Ink : colour)))];
    }

    // Unseen points at the extremes of every step hold the axes still while the slider moves.
    private Trace Extent(List<Trace> traces, IEnumerable<double> limits) =>
        Traces
            .Line(Traces.Extent(traces, "x", LogX), Traces.Extent(traces, "y", LogY, limits), Look.Clear)
            .Set(("hoverinfo", "skip"), ("mode", Smooth ? "lines" : "markers"), ("opacity", 0));

    private Bounds? LimitsOf(double[] y)
    {
        if (Limits is var (lower, upper))
        {
            return new(Numbers(lower), Numbers(upper));
        }

        if (Error is null)
        {
            return null;
        }

        double[] error = Numbers(Error);
        return new([.. y.Zip(error, (value, size) => value - size)], [.. y.Zip(error, (value, size) => value + size)]);
    }

    private DataFrameColumn Column(string name)
    {
        var found = Frame.Columns.FirstOrDefault(column => column.Name == name)
            ?? Frame.Columns.FirstOrDefault(column => ColumnNames.Same(column.Name, name));
        if (found is null)
        {
            string names = string.Join(", ", Frame.Columns.Select(column => Quoted.Cell(column.Name)));
            throw new ArgumentException($"The DataFrame has no column '{name}'. Its columns are {names}.");
        }

        return found;
    }

    // Printed values are kept as text, for their digits, and are still numbers to draw.
    private static double? Number(object? cell) =>
        CellValue.Number(cell)
        ?? cell switch
        {
            null or "" => double.NaN,
            string text
                when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) => value,
            _ => null,
        };

    private double[] Numbers(string name)
    {
        return [.. Column(name).Cast<object?>().Select(Read)];

        double Read(object? cell, int row) =>
            Number(cell)
            ?? throw new ArgumentException(
                $"The column '{name}' cannot be drawn as numbers: "
                    + $"row {row + 1} holds {Quoted.Cell(CellValue.Exact(cell))}."
            );
    }

    private Levels Split(string? name, string option, int most)
    {
        if (name is null)
        {
            return new([""], new int[Frame.Rows.Count]);
        }

        var column = Column(name);
        object[] cells = [.. column.Cast<object?>().Select(cell => cell ?? Digits.Missing)];
        object[] levels = [.. cells.Distinct().OrderBy(cell => CellValue.Number(cell) ?? double.PositiveInfinity)];
        if (levels.Length > most)
        {
            throw new ArgumentException(
                $"The column '{name}' has {Digits.Counted(levels.Length, "distinct value")}, "
                    + $"but {option} takes at most {most}."
            );
        }

        var places = levels.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        return new(
            Array.ConvertAll(levels, cell =>
                CellValue.Shown(cell is string text && Greek.NamesParameters(name) ? new Symbol(text) : cell)
            ),
            Array.ConvertAll(cells, cell => places[cell]),
            column.IsNumericColumn()
        )
        {
            Values = Array.ConvertAll(levels, cell => CellValue.Number(cell) ?? double.NaN),
        };
    }

    private sealed record Bounds(double[] Lower, double[] Upper)
    {
        public Bounds Pick(int[] rows) => new(DataColumn.Pick(Lower, rows), DataColumn.Pick(Upper, rows));
    }

    /// <summary>The columns as numbers, and what splits their rows.</summary>
    private sealed record Plotted(
        double[] X,
        double[][] Ys,
        Bounds? Limits,
        Levels? Categories,
        Levels Series,
        Levels Steps,
        Levels Panels
    )
    {
        /// <summary>The places that the legend names already, at each step of the slider.</summary>
        public HashSet<(int Place, int Step)> Listed { get; } = [];

        public int Places => Series.Labels.Length * Ys.Length;

        public int Place(int series, int column) => (series * Ys.Length) + column;
    }

    private sealed record Levels(string[] Labels, int[] Of, bool Numeric = false)
    {
        public double[] Values { get; init; } = [];

        public string Heading(string column, int level) =>
            Numeric ? $"{Greek.Heading(column)} = {Labels[level]}" : Labels[level];
    }
}
