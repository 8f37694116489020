using Microsoft.Data.Analysis;
using Plotly.NET.CSharp;

namespace AltNotebooks.Tests;

public class GeneralChartTests
{
    private static readonly DataFrame Frame = ResultTable
        .From(
            from parameter in new[] { "alpha", "beta" }
            from tau in new[] { 3, 1, 2 }
            from n in new[] { 20, 10 }
            select new
            {
                parameter,
                tau,
                n,
                mse = new Figure(tau * n * parameter.Length, 1),
            }
        )
        .ToDataFrame();

    [Fact]
    public void A_column_with_nothing_to_draw_is_not_in_the_legend()
    {
        var table = ResultTable.From(
            Enumerable
                .Range(1, 3)
                .Select(x => new
                {
                    x,
                    ours = 2.0 * x,
                    printed = (double?)null,
                })
        );
        var chart = new Drawn(Charts.Points(table.ToDataFrame(), "x", ["ours", "printed"]));
        var listed = chart.Traces.Where(trace => (bool?)trace["showlegend"] == true);
        Assert.Equal(["ours"], listed.Select(trace => (string)trace["name"]));
    }

    [Fact]
    public void Each_slider_step_shows_its_own_rows_in_order_of_x()
    {
        var chart = new Drawn(Charts.Lines(Frame, "n", "mse", by: "parameter", slider: "tau"));
        foreach (var (place, step) in chart.Layout["sliders"][0]["steps"].AsArray().Index())
        {
            int tau = place + 1;
            var shown = step["args"]
                [2]
                .AsArray()
                .Where((_, i) => (bool)step["args"][1][i])
                .Select(index => chart.Traces[(int)index])
                .ToArray();
            Assert.Equal(Digits.Of(tau), (string)step["label"]);
            Assert.Equal(["α", "β"], shown.Select(trace => (string)trace["name"]));
            Assert.Equal([(10, 50 * tau), (20, 100 * tau)], Drawn.Points(shown[0]));
        }
    }

    [Fact]
    public void Facets_get_their_own_axes_and_reference_lines()
    {
        var plain = Charts.Points(Frame, "n", "mse", error: "mse_se", facet: "parameter");
        var chart = new Drawn(plain.WithHorizontalLine(5));
        Assert.Equal([null, "y2"], chart.Traces.Select(trace => (string)trace["yaxis"]));
        Assert.Equal(["y", "y2"], chart.Layout["shapes"].AsArray().Select(shape => (string)shape["yref"]));
        Assert.All(Drawn.Numbers(chart.Traces[0]["error_y"]["array"]), error => Assert.Equal(1, error));
        Assert.Null(new Drawn(plain).Layout["shapes"]);
    }

    [Fact]
    public void A_density_histogram_has_area_one()
    {
        var outline = Drawn.Points(new Drawn(Charts.Histogram(Frame, "mse", bins: 7, density: true)).Traces.Single());
        Assert.Equal(1, outline.Zip(outline[1..], (left, right) => left.Y * (right.X - left.X)).Sum(), 1e-5);
    }

    [Fact]
    public void A_log_histogram_keeps_extreme_values_and_notes_those_it_cannot_place()
    {
        double[] values = [0, -1, double.PositiveInfinity, double.NaN, 1e-30, 1, 2, 3, 1e30];
        var chart = new Drawn(
            Charts.Histogram(ResultTable.From(values.Select(x => new { x })).ToDataFrame(), "x", logX: true)
        );
        Assert.Equal(5, Drawn.Numbers(chart.Traces.Single()["y"]).Sum());
        Assert.StartsWith("3 values not drawn", (string)chart.Layout["annotations"][0]["text"]);
    }

    [Theory]
    [InlineData(1, 1e4, "~g")]
    [InlineData(1, 1e7, "")]
    [InlineData(1e-7, 1, "")]
    [InlineData(1e5, 5e6, "~e")]
    public void A_log_axis_writes_all_its_ticks_in_one_form(double from, double to, string format) =>
        Assert.Equal(
            format,
            (string)new Drawn(Charts.Curves(from, to, [("x", x => x)], logX: true)).Layout["xaxis"]["tickformat"]
        );

    [Fact]
    public void A_lone_survival_curve_gets_a_legend_entry_only_in_an_overlay()
    {
        var steps = Charts.Survival(LifeData.FromTimes([1, 2, 3], [true, true, false]).KaplanMeier());
        var both = Charts.Overlay(steps, Charts.Curves(0, 3, [("truth", t => Math.Exp(-t))]));
        Assert.Equal(
            ["Kaplan-Meier estimate", "truth"],
            new Drawn(both)
                .Traces.Where(trace => (bool?)trace["showlegend"] == true)
                .Select(trace => (string)trace["name"])
        );
        Assert.False((bool)new Drawn(steps).Layout["showlegend"]);
    }

    [Fact]
    public void A_curve_leaves_a_gap_where_it_is_not_finite()
    {
        var points = Drawn.Points(new Drawn(Charts.Curves(0, 2, [("inverse", x => 1 / x)])).Traces.Single());
        Assert.Equal([(0, double.NaN), (2, 0.5)], [points[0], points[^1]]);
    }

    [Fact]
    public void Users_text_reaches_Plotly_as_text()
    {
        const string Text = "</script><b>$x$";
        var frame = new DataFrame(
            new StringDataFrameColumn(Text, [Text]),
            new DoubleDataFrameColumn(Text + "y", [1.0])
        );
        var data = LifeData.FromTimes([1, 2]).WithStress(Text, 1);
        Assert.All(
            [
                Charts
                    .Bars(frame, Text, Text + "y", by: Text, slider: Text, facet: Text, title: Text)
                    .WithVerticalLine(0, Text),
                Charts.Test(data),
                Charts.Survival(data.KaplanMeier()),
            ],
            chart =>
            {
                string json = new Drawn(chart).Json;
                Assert.Contains("&lt;/script&gt;&lt;b&gt;&#36;x&#36;", json);
                Assert.DoesNotMatch(@"</script|<b>|\$", json);
            }
        );
    }

    [Fact]
    public void A_wrong_column_is_named_with_the_right_ones() =>
        Assert.Contains(
            "'parameter', 'tau', 'n', 'mse', 'mse_se'",
            Assert.Throws<ArgumentException>(() => Charts.Lines(Frame, "n", "bias")).Message
        );

    [Fact]
    public void Plotly_NET_restyles_a_chart_without_losing_its_axes()
    {
        var layout = new Drawn(
            Charts
                .Lines(Frame, "n", "mse", logX: true)
                .WithXAxisStyle<double, double, string>(TitleText: "units")
                .WithSize(500, 300)
        ).Layout;
        Assert.Equal(
            ("units", "log", 500),
            ((string)layout["xaxis"]["title"]["text"], (string)layout["xaxis"]["type"], (int)layout["width"])
        );
    }

    [Fact]
    public void The_picture_of_a_test_puts_events_on_the_profile()
    {
        var chart = new Drawn(
            Charts.Test(
                LifeData
                    .FromTimes([1, 2, 3, 4], [true, true, true, false])
                    .Under(StressProfile.Steps("v", (0, 5), (2, 7)))
            )
        );
        Assert.Equal([(0, 5), (2, 5), (2, 7), (4, 7)], Drawn.Points(chart.Traces[0]));
        Assert.Equal([(1, 5), (2, 5), (3, 7)], Drawn.Points(chart.Traces[1]));
        Assert.Equal([(4, 7)], Drawn.Points(chart.Traces[2]));
    }
}
