using AltNotebooks.Papers;

namespace AltNotebooks.Tests;

public sealed class PaperChartTests
{
    private static readonly SpecifiedModel Truth = StepPaltExponentiatedExponential.Model.With(
        ("alpha", 0.8),
        ("beta", 1.2),
        ("lambda", 1.25)
    );

    [Fact]
    public void Every_table_has_a_chart_with_a_mark_for_each_printed_number()
    {
        Reproduction[] all =
        [
            ConstantPaltGeneralizedExponential.Reproduce(5),
            StepPaltExponentiatedExponential.Reproduce(5),
            StepPaltExponentiatedPareto.Reproduce(5),
            GeometricMarshallOlkin.Reproduce(5),
            RampExponentiatedWeibull.Reproduce(1, draws: 200),
        ];
        foreach (var results in all)
        {
            foreach (var table in results.Paper.Cells.GroupBy(cell => cell.Table))
            {
                string[] codes = [.. table.SelectMany(cell => new[] { cell.Statistic, cell.Estimator }).Distinct()];
                var printed = table.Select(cell => cell.Value).OfType<double>().Order();
                var drawn = Heights(Charts.PaperTable(results, table.Key, codes), "printed").Order();
                Assert.Equal(printed, drawn, (a, b) => Math.Abs(a - b) < 1e-6);
                Assert.NotEmpty(Heights(Charts.PaperTable(results, table.Key), "printed"));
            }
        }

        // ML, SEL and two LINEX losses for 12 designs, less the infinite estimators of a and b.
        Assert.Equal(2 * 12, Heights(Charts.Estimators(all[^1], 1), "LINEX -2").Length);
        Assert.Equal(4 * 12, Heights(Charts.Estimators(all[^1], 1), "SEL").Length);
    }

    [Fact]
    public void Our_marks_are_our_figures_with_their_errors()
    {
        var results = GeometricMarshallOlkin.Reproduce(40);
        var marks = new Drawn(Charts.PaperTable(results, 1, "coverage"))
            .Marks("markers")
            .First(trace => trace["error_y"] is not null);
        var cells = results.Cells(1, "coverage", "theta");
        Assert.Equal(cells["value"].Cast<double>(), Drawn.Numbers(marks["y"]), (a, b) => Math.Abs(a - b) < 1e-6);
        Assert.Equal(cells["se"].Cast<double>(), Drawn.Numbers(marks["error_y"]["array"]), (a, b) =>
            Math.Abs(a - b) < 1e-6
        );
    }

    [Fact]
    public void A_comparison_with_nothing_to_compare_has_a_reason_and_no_axes()
    {
        var other = GeometricMarshallOlkin.Model.With(("theta", 0.2), ("alpha", 2), ("lambda", 1.5));
        var chart = new Drawn(Charts.Comparison(GeometricMarshallOlkin.Reproduce(3, truth: other)));
        Assert.Contains("Settings were changed", chart.Json);
        Assert.False((bool)chart.Layout["xaxis"]["visible"]);
        Assert.False((bool)chart.Layout["yaxis"]["visible"]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void One_wild_error_bar_does_not_flatten_the_points(bool log)
    {
        double[] values = [1, 20];
        Assert.Null(AxisRange.CuttingLongBars(values, [0.5, 25], log));

        double[] range = AxisRange.CuttingLongBars(values, [0.5, 1e9], log);
        double[] ends = log ? Array.ConvertAll(range, end => Math.Pow(10, end)) : range;
        Assert.InRange(ends[0], -5, 0.5);
        Assert.InRange(ends[1], 25, 200);
    }

    [Fact]
    public void A_timeline_gives_each_withdrawn_unit_a_line_of_its_own()
    {
        var data = Truth.Simulate(StepPaltExponentiatedExponential.Plan(50, 40, 2, 0.2), 1);
        var chart = new Drawn(Charts.Timeline(data));
        (double X, double Y)[] Ends(string symbol) =>
            [
                .. chart
                    .Marks("markers")
                    .Where(trace => (string)trace["marker"]["symbol"] == symbol)
                    .SelectMany(Drawn.Points)
                    .Where(point => double.IsFinite(point.X)),
            ];

        var withdrawn = Ends("circle-open");
        Assert.Equal([2.0, 3, 4, 5, 6, 7, 8, 9, 10, 11], withdrawn.Select(point => point.Y));
        Assert.All(withdrawn, point => Assert.Equal(data.Rows.Min(row => row.Time), point.X, 1e-6));
        Assert.Equal(40, Ends("x-thin-open").Length);
        Assert.Equal(0.2, (double)chart.Layout["shapes"][0]["x0"]);
    }

    [Fact]
    public void A_timeline_of_a_huge_test_draws_an_even_spread()
    {
        var data = LifeData.FromTimes([1, 2], [true, false], [250_000_000, 750_000_000]);
        var chart = new Drawn(Charts.Timeline(data));
        var times = chart
            .Marks("markers")
            .SelectMany(Drawn.Points)
            .Select(point => point.X)
            .Where(double.IsFinite)
            .ToArray();
        Assert.Equal(0.25, times.Average(time => time == 1 ? 1.0 : 0), 0.01);
        Assert.Contains("of the units", (string)chart.Layout["yaxis"]["title"]["text"], StringComparison.Ordinal);
    }

    [Fact]
    public void A_slider_opens_at_the_readers_value()
    {
        static double Height(Plotly.NET.GenericChart chart) =>
            Drawn.Numbers(new Drawn(chart).Traces.Single(trace => (bool?)trace["visible"] == true)["y"])[0];
        var chart = Charts.Curves(0, 1, [("level", (x, level) => level)], slider: ("level", [1, 2, 4], 3.5));

        Assert.Equal(3.5, Height(chart));
        Assert.Equal(2, (int)new Drawn(chart).Layout["sliders"][0]["active"]);
        Assert.Equal(1, Height(chart.WithTitles("a title").WithSliderAt(-10)));
        Assert.Equal(3.5, Height(chart));
        Assert.Throws<ArgumentException>(() => Charts.Curves(0, 1, [("x", x => x)]).WithSliderAt(1));
    }

    [Fact]
    public void The_truth_is_marked_where_it_lies()
    {
        var fit = Truth.Model.Fit(Truth.Simulate(ConstantPaltGeneralizedExponential.Plan(100, 80), 1));
        Assert.Equal(
            [(1.25, 1.2)],
            Drawn.Points(new Drawn(Charts.Contour(fit, "lambda", "beta", Truth, 0.5)).Traces[^1])
        );

        var line = Drawn.Points(new Drawn(Charts.LifeStress(fit, [("accelerated", 0)], Truth, 0.5)).Traces[^1]);
        double median = -Math.Log(1 - Math.Pow(0.5, 1 / 0.8)) / 1.25;
        Assert.Equal(median, line[0].Y, 1e-6);
        Assert.Equal(median / 1.2, line[^1].Y, 1e-6);
    }

    [Fact]
    public void A_checks_chart_puts_what_is_below_a_bound_under_the_diagonal()
    {
        var chart = new Drawn(Charts.Check(ConstantPaltGeneralizedExponential.Paper.Check("exact-ratio")));
        var flagged = chart
            .Marks("markers")
            .Where(trace => (string)trace["name"] == "flagged")
            .SelectMany(Drawn.Points);
        Assert.Equal(13, flagged.Count(point => point.Y < point.X));
    }

    private static double[] Heights(Plotly.NET.GenericChart chart, string name) =>
        [
            .. new Drawn(chart)
                .Marks("markers")
                .Where(trace => (string)trace["name"] == name)
                .SelectMany(trace => Drawn.Numbers(trace["y"]))
                .Where(double.IsFinite),
        ];
}
