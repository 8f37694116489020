using Plotly.NET;
using Plotly.NET.LayoutObjects;

namespace AltNotebooks;

/// <summary>Collects traces into a grid of panels, with a slider if wanted, and gives the Plotly.NET chart.</summary>
internal sealed class Canvas
{
    // Sizes in pixels.
    private const int SliderRoom = 75;
    private const int LegendRoom = 40;
    private const int BottomMargin = 55;
    private const int TitledRowGap = 90;
    private const int StackedRowGap = 32;
    private const int HeadingRoom = 14;
    private const int TitleLine = 18;
    private const int LeastPanelHeight = 10;

    private const int MostColumns = 3;

    private readonly List<(Trace Trace, int? Step)> _traces = [];
    private readonly List<Annotation> _headings = [];
    private readonly int _columns;
    private readonly int _rows;
    private readonly int _panelHeight;
    private readonly bool _stacked;
    private readonly string? _title;
    private bool _hasSlider;

    /// <param name="title">The chart's title.</param>
    /// <param name="panels">How many panels there are.</param>
    /// <param name="columns">How many stand side by side.</param>
    /// <param name="panelHeight">
    /// For stacked plots that share an axis, and need no room for titles between them.
    /// </param>
    public Canvas(string? title, int panels = 1, int? columns = null, int? panelHeight = null)
    {
        _title = title;
        _columns = columns ?? (panels == 4 ? 2 : Math.Min(panels, MostColumns));
        _rows = (panels + _columns - 1) / _columns;
        _stacked = panelHeight is not null;
        _panelHeight = panelHeight ?? UsualHeight(panels, _rows);
    }

    /// <summary>A canvas of one panel.</summary>
    public Canvas(string? title, LinearAxis x, LinearAxis y)
        : this(title) => Panel(0, x, y);

    public Layout Layout { get; } = new();

    public string? LegendTitle { get; set; }

    /// <summary>More pixels under each row, for tick labels that stand upright.</summary>
    public int TickRoom { get; init; }

    private int RowGap => (_stacked ? StackedRowGap : TitledRowGap) + TickRoom;

    private int PlotHeight => (_rows * _panelHeight) + ((_rows - 1) * RowGap);

    public static GenericChart Assemble(IEnumerable<Trace> traces, Layout layout, Config config) =>
        GenericChart.NewMultiChart(
            Microsoft.FSharp.Collections.ListModule.OfSeq(traces),
            layout,
            config,
            Defaults.DefaultDisplayOptions
        );

    /// <summary>For a chart with nothing to draw, whose empty axes would look like a fault.</summary>
    public static GenericChart TitleAlone(string title)
    {
        var canvas = new Canvas(title, panelHeight: LeastPanelHeight);
        canvas.Panel(0, new LinearAxis().Set(("visible", false)), new LinearAxis().Set(("visible", false)));
        return canvas.Build();
    }

    /// <summary>Plotly's name for a panel's axis: "x", "x2", "x3".</summary>
    public static string Id(string prefix, int panel) => panel == 0 ? prefix : $"{prefix}{panel + 1}";

    public bool StartsRow(int panel) => panel % _columns == 0;

    public void Panel(int panel, LinearAxis x, LinearAxis y, string? heading = null)
    {
        // All of these are shares of the plot's width or height.
        double across = _columns == 1 ? 0 : 0.27 / (_columns + 0.5);
        double down = (double)RowGap / PlotHeight;
        double width = (1 + across) / _columns;
        double height = (1 + down) / _rows;
        double left = panel % _columns * width;
        double top = 1 - (panel / _columns * height);
        x.Set(("domain", new[] { left, Math.Min(1, left + width - across) }), ("anchor", Id("y", panel)));
        y.Set(("domain", new[] { Math.Max(0, top - height + down), top }), ("anchor", Id("x", panel)));
        Layout.SetProperty(Id("xaxis", panel), x);
        Layout.SetProperty(Id("yaxis", panel), y);
        if (heading is not null)
        {
            var annotation = new Annotation()
                .Set(("text", Look.Escape(heading)), ("showarrow", false))
                .Set(("xref", "paper"), ("x", left + ((width - across) / 2)), ("xanchor", "center"))
                .Set(("yref", "paper"), ("y", top), ("yanchor", "bottom"));
            _headings.Add(annotation);
        }
    }

    /// <summary>Adds a trace, which shows always or only at one step of the slider.</summary>
    public void Add(Trace trace, int panel = 0, int? step = null)
    {
        if (panel > 0)
        {
            trace.Set(("xaxis", Id("x", panel)), ("yaxis", Id("y", panel)));
        }

        _traces.Add((trace, step));
    }

    /// <summary>Adds a slider that only hides and shows traces, so it works in a page with no kernel.</summary>
    /// <param name="name">What it sets.</param>
    /// <param name="labels">Its positions.</param>
    /// <param name="values">The number that each position stands for, or NaN for one that is text.</param>
    public void Slider(string name, IReadOnlyList<string> labels, IReadOnlyList<double> values)
    {
        int[] moving = [.. Enumerable.Range(0, _traces.Count).Where(place => _traces[place].Step is not null)];
        int start = (labels.Count - 1) / 2;
        Array.ForEach(moving, place => _traces[place].Trace.SetProperty("visible", _traces[place].Step == start));
        var slider = new Slider().Set(
            ("active", start),
            ("steps", labels.Select(Step).ToArray()),
            // The last label is centred on the end of the track, and needs room beyond it.
            ("pad", Look.Attributes(("t", 50), ("r", 25))),
            ("tickcolor", Look.Ink),
            ("currentvalue", Look.Attributes(("prefix", Look.Escape($"{Greek.Heading(name)} = "))))
        );
        Layout.SetProperty("sliders", new[] { slider });
        _hasSlider = true;

        DynamicObj.DynamicObj Step(string label, int step)
        {
            object[] arguments = ["visible", Array.ConvertAll(moving, place => _traces[place].Step == step), moving];
            return Look.Attributes(
                ("label", Look.Escape(label)),
                ("value", double.IsNaN(values[step]) ? null : Digits.Exact(values[step])),
                ("method", "restyle"),
                ("args", arguments)
            );
        }
    }

    public GenericChart Build()
    {
        int top = TopMargin();
        int bottom = BottomMargin + TickRoom;
        bool hasLegend = _traces.Exists(entry => entry.Trace.Get("showlegend") is true);
        var legend = new Legend().Set(
            ("tracegroupgap", 0),
            ("title", LegendTitle is null ? null : Look.Heading(LegendTitle))
        );
        int height = PlotHeight + top + bottom + (_hasSlider ? SliderRoom : 0);
        if (hasLegend && _columns > 1)
        {
            // Panels side by side need all the width.
            legend.Set(("orientation", "h"), ("x", 0.5), ("xanchor", "center"));
            legend.Set(("yref", "container"), ("y", 0), ("yanchor", "bottom"));
            height += LegendRoom;
        }

        for (int panel = 0; panel < _rows * _columns; panel++)
        {
            SpaceLogTicks("x", panel);
            SpaceLogTicks("y", panel);
        }

        Layout.Set(
            ("title", _title is null ? null : Look.ChartTitle(_title)),
            ("height", height),
            ("margin", new Margin().Set(("l", 60), ("r", 20), ("t", top), ("b", bottom))),
            ("template", Look.Theme()),
            // Tells chart.js that it may rearrange this layout for a narrow page.
            ("meta", "AltNotebooks"),
            ("hovermode", "closest"),
            ("hoverlabel", Look.Attributes(("namelength", -1))),
            ("modebar", Look.Attributes(("bgcolor", Look.Clear), ("color", Look.Ink), ("activecolor", Look.Colour(0)))),
            ("legend", legend),
            ("showlegend", hasLegend),
            ("annotations", _headings.Count == 0 ? null : _headings.ToArray())
        );
        var config = new Config().Set(("responsive", true), ("displaylogo", false), ("typesetMath", false));
        return Assemble(_traces.Select(entry => entry.Trace), Layout, config);
    }

    private static int UsualHeight(int panels, int rows)
    {
        if (panels == 1)
        {
            return 330;
        }

        return rows == 1 ? 270 : 200;
    }

    private int TopMargin()
    {
        int title = _title is null ? 28 : 38 + (TitleLine * Look.Wrap(_title, Look.TitleWidth).Split("<br>").Length);
        return _headings.Count > 0 ? title + HeadingRoom : title;
    }

    private void SpaceLogTicks(string direction, int panel)
    {
        if (Layout.Get(Id(direction + "axis", panel)) is not LinearAxis axis || axis.Get("type") is not "log")
        {
            return;
        }

        var traces = _traces
            .Select(entry => entry.Trace)
            .Where(trace => (trace.Get("xaxis") ?? "x").Equals(Id("x", panel)));
        double[] range =
            axis.Get("range") as double[] ?? Array.ConvertAll(Traces.Extent(traces, direction, log: true), Math.Log10);
        if (range is not [var from, var to])
        {
            return;
        }

        var ticks = new LogTicks(from, to);
        if (direction == "x")
        {
            ticks.SpaceAcross(axis, _columns);
        }
        else
        {
            ticks.SpaceUp(axis, _rows);
        }
    }
}
