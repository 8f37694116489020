using AltNotebooks.Papers;

namespace AltNotebooks.Tests;

public sealed class PaperRowTests
{
    private const string Design = "n = 50, m = 40, scheme = 2";

    private static readonly Paper Paper = StepPaltExponentiatedExponential.Paper;
    private static readonly Reproduction Results = StepPaltExponentiatedExponential.Reproduce(60);
    private static readonly TestPlan Plan = StepPaltExponentiatedExponential.Plan(50, 40, 2, 0.2);
    private static readonly SpecifiedModel Truth = StepPaltExponentiatedExponential.Model.With(
        ("alpha", 0.8),
        ("beta", 1.2),
        ("lambda", 1.25)
    );

    [Fact]
    public void A_design_of_the_papers_gets_the_tables_figures_and_its_print()
    {
        var row = Paper.Row(1, Truth, Plan, 60);
        Assert.True(row.IsPrinted);
        Assert.Equal(Results.Row(1, Design).ToCsv(), row.ToCsv());
        Assert.Equal(row.Study["beta"].Mse.Value, row["beta", "mse"].Ours.Value, 1e-12);
        Assert.Equal(0.234, row["beta", "mse"].Printed);

        // The limits of the same design are in Table 3, and this paper's "bias" is read as the mean absolute error.
        Assert.Equal(0.958, row["beta", "lcl"].Printed);
        Assert.Equal(0.958, Paper.PrintedValue(3, "scheme=2,m=40", "beta", "lcl"));
        Assert.Equal(row["beta", "mae"].ToString(), row["beta", "bias"].ToString());
        Assert.Equal(row.Study["beta"].Bias.Value, row["beta", "signed_bias"].Ours.Value, 1e-12);
        Assert.Null(row["beta", "signed_bias"].Printed);
        Assert.Null(row["beta", "coverage"].Printed);
    }

    [Fact]
    public void Any_other_design_or_truth_has_no_print()
    {
        PaperRow[] rows =
        [
            Paper.Row(1, Truth.With(("beta", 3)), Plan, 20),
            Paper.Row(1, Truth, StepPaltExponentiatedExponential.Plan(60, 40, 2, 0.2), 20),
            Paper.Row(1, Truth, StepPaltExponentiatedExponential.Plan(50, 40, 2, 0.5), 20),
        ];
        Assert.All(rows, row =>
        {
            Assert.False(row.IsPrinted);
            Assert.Null(row["beta", "mse"].Printed);
            Assert.Equal(row.Study["alpha"].Mean, row["alpha", "mean"].Ours);
            Assert.Null(row.Beside("beta", ("mse", 1)).ToDataFrame()["printed"][0]);
        });
    }

    [Fact]
    public void Other_priors_withdraw_only_the_Bayes_print()
    {
        var truth = RampExponentiatedWeibull.Model.With(("alpha", 0.90108), ("a", 0.4), ("b", 0.6), ("beta", 1));
        var plan = RampExponentiatedWeibull.Plan([4, 16], [60, 40], [45, 30], 1);
        PaperRow Row(double cutOff) =>
            RampExponentiatedWeibull.Paper.Row(
                3,
                truth,
                plan,
                1,
                priors: RampExponentiatedWeibull.Priors(cutOff),
                draws: 200
            );
        double printed = RampExponentiatedWeibull.Paper.PrintedValue(
            3,
            "m = (45, 30), scheme = 1",
            "b",
            "length",
            "credible"
        );

        Assert.Equal(printed, Row(0)["b", "length", "credible"].Printed);
        Assert.Null(Row(0.01)["b", "length", "credible"].Printed);
        Assert.NotNull(Row(0.01)["b", "length"].Printed);
        Assert.Contains("; 1 replication\n", Row(0).ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_table_at_changed_settings_holds_no_printed_number()
    {
        var changed = StepPaltExponentiatedExponential.Reproduce(20, truth: Truth.With(("beta", 3)));
        Assert.DoesNotContain("[", changed.Table(1).ToString(), StringComparison.Ordinal);
        Assert.DoesNotContain("<form", changed.Table(1).ToHtml(), StringComparison.Ordinal);
        Assert.Equal(162, changed.Cells(1)["printed"].NullCount);
        Assert.False(changed.Row(1, Design).IsPrinted);
        Assert.True(double.IsNaN(changed.MedianRatio(1, "mse")));
        Assert.DoesNotContain(new Drawn(Charts.PaperTable(changed, 1)).Traces, trace =>
            (string)trace["name"] == "printed"
        );
        Assert.Empty(new Drawn(Charts.Comparison(changed, 1)).Traces);
        Assert.True(changed.Row(2, Design).IsPrinted);
    }

    [Fact]
    public void The_median_ratio_is_of_print_over_ours()
    {
        var results = GeometricMarshallOlkin.Reproduce(30);
        int[] sizes = [40, 60, 80, 100, 200];
        var cells = sizes.Select(n => results.Row(4, $"n = {n}")["lambda", "coverage"]);
        double middle = cells.Select(cell => cell.Printed.Value / cell.Ours.Value).Order().ElementAt(2);
        Assert.Equal(middle, results.MedianRatio(4, "coverage", "lambda"), 1e-12);
    }

    [Fact]
    public void A_request_for_what_is_not_there_says_what_is()
    {
        static void Refused(string help, Func<object> call) =>
            Assert.Contains(help, Assert.Throws<ArgumentException>(call).Message, StringComparison.Ordinal);
        var row = Results.Row(1, Design);
        Refused("n = 20, m = 10, scheme = 1", () => Results.Row(1, "n = 50"));
        Refused("does not pick one design", () => Results.Row(1, "n = 5, m = 40, scheme = 2"));
        Refused("mse", () => row["beta", "MSE"]);
        Refused("lambda", () => row["theta", "mse"]);
        Refused("one of: ml.", () => row["beta", "mse", "sel"]);
        Refused("conclusions 1 to 6", () => Results.Conclusion(7));
        Refused("mean, bias, mse", () => Charts.PaperTable(Results, 1, "coverage"));
        Refused("this paper's Model", () => GeometricMarshallOlkin.Paper.Row(1, Truth, Plan, 5));
    }

    [Fact]
    public void Threads_that_share_results_get_what_one_thread_gets()
    {
        static string Read(Reproduction results, int task) =>
            task % 2 == 0
                ? results.Conclusions().ToCsv()
                : results.Figures(1 + (task % 4), "coverage", "rb", "rab").ToCsv();
        var shared = StepPaltExponentiatedExponential.Reproduce(60);
        var together = Enumerable
            .Range(0, 8)
            .AsParallel()
            .AsOrdered()
            .WithDegreeOfParallelism(8)
            .Select(task => Read(shared, task))
            .ToArray();
        Assert.Equal(Enumerable.Range(0, 8).Select(task => Read(Results, task)), together);
    }

    [Fact]
    public void The_headline_gives_the_count_of_the_sensitivity_run()
    {
        var paper = StepPaltExponentiatedPareto.Paper;
        var results = StepPaltExponentiatedPareto.Reproduce(40);
        var rows = paper.Sensitivity(40).Rows;
        Assert.Equal(results.Agrees, rows[0][1]);
        Assert.Contains($"suggest, {rows[1][1]} would agree", results.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_match_with_the_shapes_held_says_that_it_was_found_after_the_fact()
    {
        var table = RampExponentiatedWeibull.WithShapesHeld(3, draws: 200);
        Assert.StartsWith("Found after the fact", table.Title, StringComparison.Ordinal);
        Assert.Equal([24, 24, 24, 24, 96], table.Rows.Select(row => (int)row[1]));
    }
}
