using Microsoft.Data.Analysis;

namespace AltNotebooks.Tests;

public class ResultTableTests
{
    private static readonly ResultTable Mixed = new(
        "Estimates",
        ["parameter", "n", "mean", "upper", "ok"],
        [
            [
                new Symbol("alpha"),
                20,
                new Figure(0.123456789, 0.0012),
                new Worded("open", double.PositiveInfinity),
                true,
            ],
            [new Symbol("beta_1"), 100, new Figure(12.5, 0.25), 1.0 / 3, null],
        ],
        "A note."
    );

    [Theory]
    [InlineData(1, 0, "up to 3/N away")]
    [InlineData(0, 0, "up to 3/N away")]
    [InlineData(6.5, double.PositiveInfinity, "too few replications")]
    public void An_error_that_cannot_be_taken_at_its_word_is_explained(double value, double error, string note)
    {
        static string[] Forms(Figure figure)
        {
            var table = ResultTable.From([new { coverage = figure }]);
            return [table.ToHtml(), table.ToString(), table.ToLatex()];
        }

        Assert.All(Forms(new(value, error)), form => Assert.Contains(note, form));
        Assert.All(Forms(new(value, 0.01)), form => Assert.DoesNotContain(note, form));
    }

    [Theory]
    [InlineData(0.59678712345, "0.5968")]
    [InlineData(-148.53731234, "-148.54")]
    [InlineData(21937.66123123, "21938")]
    [InlineData(1579.52, "1579.52")]
    [InlineData(0.1 + 0.2, "0.3")]
    [InlineData(0.99999612345, "1.000")]
    [InlineData(1.23456789e-7, "1.235e-7")]
    [InlineData(1e300, "1e300")]
    [InlineData(-0.0, "0")]
    [InlineData(double.NaN, "–")]
    public void Numbers_show_sensible_digits(double value, string text) => Assert.Equal(text, Digits.Of(value));

    [Theory]
    [InlineData(0.45612, 0.00996, "0.456 ± 0.010")]
    [InlineData(12345.678, 123, "12350 ± 120")]
    [InlineData(-0.00001, 0.012, "0.000 ± 0.012")]
    [InlineData(1.234e-6, 2e-8, "(1.234 ± 0.020)e-6")]
    [InlineData(1, 0, "1 ± 0")]
    [InlineData(0.95, double.NaN, "0.95")]
    [InlineData(2, double.PositiveInfinity, "2 ± ∞")]
    public void A_figures_value_has_the_digits_of_its_error(double value, double error, string text) =>
        Assert.Equal(text, new Figure(value, error).ToString());

    [Fact]
    public void Plain_text_lines_up_decimal_points() =>
        Assert.Equal(
            """
            Estimates
            parameter    n              mean   upper  ok
            ---------  ---  ----------------  ------  ---
            α           20   0.1235 ± 0.0012    open  yes
            β₁         100  12.50 ± 0.25      0.3333
            A note.
            """,
            Mixed.ToString()
        );

    [Fact]
    public void DataFrames_and_CSV_keep_every_digit_and_plain_names()
    {
        Assert.Equal(
            "parameter,n,mean,mean_se,upper,ok\nalpha,20,0.123456789,0.0012,Inf,true\n"
                + "beta_1,100,12.5,0.25,0.3333333333333333,\n",
            Mixed.ToCsv()
        );
        var frame = Mixed.ToDataFrame();
        Assert.Equal(
            [typeof(string), typeof(int), typeof(double), typeof(double), typeof(double), typeof(bool)],
            frame.Columns.Select(column => column.DataType)
        );
        Assert.Equal(Mixed.ToCsv(), ResultTable.From(frame).ToCsv());
        Assert.Contains("β₁", ResultTable.From(frame).ToHtml());
    }

    [Fact]
    public void A_comparison_shows_its_verdict_by_a_sign_in_every_form()
    {
        var table = new ResultTable(
            "",
            ["mse"],
            [
                [new Compared(new(0.5, 0.01), "-0.70", Agreement.Differs, "why")],
            ]
        );
        Assert.Contains("<span>0.500 ± 0.010</span><span><br>[-0.70] ✗</span>", table.ToHtml());
        Assert.Contains(@"0.500 ± 0.010 \[-0.70\] ✗", table.ToMarkdown());
        Assert.Contains(@"$0.500 \pm 0.010$ \\* {[}-0.70{]} $\times$", table.ToLatex().Replace('\n', ' '));
        Assert.Equal("mse,mse_se,mse_printed,mse_verdict,mse_reason\n0.5,0.01,-0.70,differs,why\n", table.ToCsv());
    }

    [Fact]
    public void A_propertys_underscores_show_as_spaces_and_stay_in_data()
    {
        var table = ResultTable.From([new { mean_hours = 1, beta_1 = 2 }]);
        Assert.Contains("| mean hours |", table.ToMarkdown());
        Assert.Contains("β₁", table.ToMarkdown());
        Assert.Equal(["mean_hours", "beta_1"], table.ToDataFrame().Columns.Select(column => column.Name));
        Assert.Contains("mean_hours", ResultTable.From(table.ToDataFrame()).ToHtml());
    }

    [Fact]
    public void A_wide_table_puts_errors_under_values()
    {
        static ResultTable Of(int columns) =>
            new(
                "",
                Enumerable.Repeat("mean squared error", columns),
                [
                    [.. Enumerable.Repeat(new Compared(new(0.5, 0.01), "0.7", Agreement.Differs), columns)],
                ]
            );
        Assert.Contains("0.500 ± 0.010", Of(2).ToHtml());
        Assert.Contains("0.500<br>± 0.010", Of(9).ToHtml());
        Assert.DoesNotContain(@"\footnotesize\setlength", Of(2).ToLatex());
        Assert.Contains(@"$0.500$ \\* $\pm 0.010$", Of(9).ToLatex().Replace('\n', ' '));
        Assert.Contains(@"mean\\squared\\error", Of(9).ToLatex());
    }

    [Theory]
    [InlineData("</script>", "&lt;/script&gt;", "</script>", "&lt;/script&gt;", @"\textless{}/script\textgreater{}")]
    [InlineData("=1+1", "=1+1", "'=1+1", "=1+1", "=1+1")]
    [InlineData("50%_a", "50%_a", "50%_a", @"50%\_a", @"50\%\_a")]
    [InlineData(
        "a|\"$x$\",\\b",
        "a|&quot;$x$&quot;,\\b",
        "\"a|\"\"$x$\"\",\\b\"",
        "a\\|\"\\$x\\$\",\\\\b",
        "a\\textbar{}\"\\$x\\$\",\\textbackslash{}b"
    )]
    public void Users_text_stays_text(string text, string html, string csv, string markdown, string latex)
    {
        var table = new ResultTable(
            text,
            [text],
            [
                [text],
            ],
            text
        );
        Assert.Equal($"{csv}\n{csv}\n", table.ToCsv());
        Assert.All([(table.ToHtml(), html), (table.ToMarkdown(), markdown), (table.ToLatex(), latex)], form =>
            Assert.Equal(4, form.Item1.AsSpan().Count(form.Item2))
        );
    }

    [Fact]
    public void Long_tables_fold_and_very_long_ones_are_cut_only_in_displays()
    {
        static ResultTable Of(int rows) =>
            ResultTable.From(new DataFrame(new Int32DataFrameColumn("i", Enumerable.Range(0, rows))));
        Assert.DoesNotContain("<details>", Of(30).ToHtml());
        Assert.Contains("<details>", Of(31).ToHtml());
        Assert.Equal(501, Of(2000).ToHtml().AsSpan().Count("<tr>"));
        Assert.Contains("first 500 of 2,000 rows", Of(2000).ToString());
        Assert.All([Of(2000).ToCsv(), Of(2000).ToMarkdown(), Of(2000).ToLatex()], text =>
            Assert.Contains("1999", text)
        );
    }

    [Fact]
    public void Records_become_rows() =>
        Assert.Equal("n,bias,bias_se\n1,2,3\n", ResultTable.From([new { n = 1, bias = new Figure(2, 3) }]).ToCsv());

    [Fact]
    public void Save_picks_the_format_by_the_ending()
    {
        using var folder = new ScratchFolder();
        foreach (
            var (name, text) in new[]
            {
                ("a.CSV", Mixed.ToCsv()),
                ("new/a.md", Mixed.ToMarkdown()),
                ("a.tex", Mixed.ToLatex()),
            }
        )
        {
            Mixed.Save(folder.File(name));
            Assert.Equal(text, File.ReadAllText(folder.File(name)));
        }

        Assert.Contains(
            ".csv, .md, .tex",
            Assert.Throws<ArgumentException>(() => Mixed.Save(folder.File("a.doc"))).Message
        );
    }

    [Fact]
    public void A_failed_write_leaves_the_earlier_file_whole()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("a.csv", "earlier"u8.ToArray());
        var error = Assert.Throws<IOException>(() => AtomicFile.Write(path, stream =>
            {
                stream.Write(new byte[100_000]);
                throw new IOException("No space left on device");
            }));
        Assert.Contains("No space left", error.Message);
        Assert.Equal("earlier", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(folder.Path));
    }
}
