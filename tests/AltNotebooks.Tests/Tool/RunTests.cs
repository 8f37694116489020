using static AltNotebooks.Cli.Tests.Workspace;

namespace AltNotebooks.Cli.Tests;

// The tool runs in its own process, because it sets the working directory and RunSettings for the whole of one.
public sealed class RunTests : IDisposable
{
    private const string WriteScorecard = """
        var hidden = System.Reflection.BindingFlags.Static | System.Reflection.BindingFlags.NonPublic;
        var results = (string)typeof(RunSettings).GetProperty("ResultsFolder", hidden).GetValue(null);
        var card = new
        {
            version = 1, paper = "paper", title = "A paper", replications = 1000, full = false, settingsChanged = false,
            cells = 216, agrees = 201, differs = 12, cannotCompare = 3, restOnAssumption = 4, contradictory = 5,
            dependsOn = "On r < n.",
        };
        System.IO.File.WriteAllText(results + "/paper.csv", "a,b");
        System.IO.File.WriteAllText(results + "/paper.scorecard.json", System.Text.Json.JsonSerializer.Serialize(card));
        """;

    private static readonly string Tool = typeof(Runner).Assembly.Location;

    private readonly Workspace work = new();

    [Fact]
    public async Task A_changed_result_has_the_stored_one_beneath_it()
    {
        string file = work.Notebook(
            "a.ipynb",
            FirstCell,
            Code("var n = 2;", "parameters"),
            Code("$\"twice is {2 * n}\""),
            Code("\"the same\""),
            Code("Sweep.Over(\"k\", [1, 2], k => new { product = k * n })")
        );
        const string TableAndChart = "<table></table><img src=\"data:image/png;base64,AAAA\">";
        var notebook = Notebook.Read(file);
        notebook.Cells[2].Outputs = [Output.Display(("text/plain", "twice is 4"))];
        notebook.Cells[3].Outputs = [Output.Display(("text/plain", "the same"))];
        notebook.Cells[4].Outputs = [Output.Display(("text/html", TableAndChart))];
        notebook.Stamp(full: true);
        notebook.Write(file);

        await work.SucceedAsync("dotnet", typeof(Runner).Assembly.Location, "run", "a.ipynb", "-p", "n=5");
        string[] parts = work.Read("out/a.html").Split("At the notebook's own values");
        Assert.Equal(3, parts.Length);
        Assert.Contains("twice is 10", parts[0]);
        Assert.Contains("twice is 4", parts[1]);
        Assert.Contains(TableAndChart, parts[2]);
    }

    [Fact]
    public async Task A_folder_becomes_pages_executed_notebooks_student_copies_and_an_index()
    {
        work.Write("data/note.txt", "beside the notebooks");
        work.Write("out/results/old.scorecard.json", "left by an earlier run");
        work.Notebook(
            "notebooks/1-paper.ipynb",
            Text("# First title\n\nFirst summary.\n\n## Section"),
            FirstCell,
            Code(
                """
                var n = RunSettings.Replications(9, 2);
                var tau = 0.5;
                var label = "";
                int[] sizes = [1];
                var twice = 2 * n;
                """,
                "parameters"
            ),
            Code(
                """
                var note = System.IO.File.ReadAllText("../data/note.txt");
                Console.WriteLine($"{twice} {tau / 2} {sizes.Sum()} {label} {note}");
                """
            ),
            Code(
                """
                display(new DataFrame(new DoubleDataFrameColumn("root", [Sqrt(2)])));
                Chart.Point<double, double, string>([1], [2], Name: "</script>'")
                """
            ),
            Code(
                """
                using Microsoft.DotNet.Interactive;
                KernelInvocationContext.Current.Display("bef" + "ore").Update("aft" + "er");
                RunSettings.Full = true;
                """
            ),
            Code(WriteScorecard),
            Code("6 * 7070707", "solution")
        );
        work.Write(
            "notebooks/2-second.dib",
            """
            #!markdown
            # Second title
            #!csharp
            #r "nuget: AltNotebooks"
            #!csharp
            // parameters
            var n = 1;
            #!csharp
            $"n is {n}, full is {RunSettings.Full}"
            """
        );

        work.Notebook(
            "notebooks/3-third.ipynb",
            Text(@"$\unheard$"),
            FirstCell,
            Code("RunSettings.Replications(9, 9)")
        );

        string log = await work.SucceedAsync(
            "dotnet",
            Tool,
            "run",
            "notebooks",
            "--student",
            "-p",
            "n=21",
            "-p",
            "tau=3",
            "-p",
            "sizes=[4, 5]",
            "-p",
            "label=\"; throw null; //"
        );

        Assert.Contains(@"3-third.ipynb: A formula is shown as TeX, because \unheard is not known", log);
        var executed = Notebook.Read(work["out/1-paper.ipynb"]).Cells;
        Assert.Equal("42 1.5 9 \"; throw null; // beside the notebooks", executed[3].Outputs.Single().Text.Trim());
        Assert.Contains("1.414", executed[4].Outputs[0]["text/plain"]);
        Assert.Contains("<table", executed[4].Outputs[0]["text/html"]);
        Assert.Equal("after", executed[5].Outputs.Single()["text/plain"]);
        Assert.Equal(
            "n is 21, full is False",
            Notebook.Read(work["out/2-second.ipynb"]).Cells[^1].Outputs.Single()["text/plain"]
        );

        string page = work.Read("out/1-paper.html");
        Assert.Contains("Quick run", page);
        Assert.DoesNotContain("Quick run", work.Read("out/3-third.html"));
        Assert.Contains("<code>tau = 3</code>", page);
        Assert.Matches("(?s)<details class=\"solution\">.*42424242.*</details>", page);
        Assert.DoesNotContain(ChartHtml.LoaderStart, page);
        Assert.Equal(
            "</script>'",
            (string)
                System.Text.Json.Nodes.JsonNode.Parse(ChartHtml.Elements.Match(page).Groups[1].Value)["data"][0]["name"]
        );

        string student = work.Read("out/student/notebooks/1-paper.ipynb");
        Assert.DoesNotContain("7070707", student);
        Assert.DoesNotContain("42424242", student);
        Assert.True(File.Exists(work["out/student/notebooks/bin/AltNotebooks.dll"]));

        string index = work.Read("out/index.html");
        Assert.Matches(
            "(?s)<main.*First title.*First summary.*Second title.*Scorecard.*First title.*paper.csv.*<td>201</td>",
            index
        );
        Assert.Matches("(?s)Of 213 printed cells.* 12 differ.*Fewer replications.*On r &lt; n.", index);
        Assert.DoesNotContain("old.scorecard", index);
        Assert.Equal("a,b", work.Read("out/results/paper.csv"));
    }

    [Fact]
    public async Task A_failing_cell_is_named_and_earlier_output_survives()
    {
        string[] earlier = ["out/a.html", "out/a.ipynb", "out/index.html", "out/results/paper.csv"];
        Array.ForEach(earlier, file => work.Write(file, "earlier"));
        work.Notebook(
            "in/a.ipynb",
            FirstCell,
            Code(WriteScorecard),
            Code("Console.Write(1111 * 2); throw new InvalidOperationException(\"no good\");"),
            Code("1111 * 3")
        );
        work.Notebook("in/b.ipynb", Text("# B"), Code("missing + 1"));
        work.Notebook("in/c.ipynb", Code("#r \"nuget: Humanizer\""));
        work.Notebook("in/d.ipynb", Code("1"));

        var (code, log) = await work.RunAsync("dotnet", Tool, "run", "in");

        Assert.Equal(1, code);
        Assert.Matches("a.ipynb, cell 3 of 4 failed.*\nInvalidOperationException: no good", log);
        Assert.Matches("b.ipynb, cell 2 of 2 failed.*\n.*CS0103.*'missing'", log);
        Assert.Contains("does not carry Humanizer", log);
        Assert.All(earlier, file => Assert.Equal("earlier", work.Read(file)));
        Assert.Contains("2222", work.Read("out/a.failed.html"));
        Assert.DoesNotContain("3333", work.Read("out/a.failed.html"));
        Assert.True(File.Exists(work["out/d.html"]));
    }

    [Fact]
    public async Task A_new_folder_holds_the_course_and_overwrites_nothing()
    {
        work.Write("course/data/motorettes.csv", "mine");

        await work.SucceedAsync("dotnet", Tool, "new", "course");

        Assert.Equal("mine", work.Read("course/data/motorettes.csv"));
        Assert.True(File.Exists(work["course/data/published/ew-ramp.csv"]));
        Assert.False(File.Exists(work["course/notebooks/bin/FSharp.Core.dll"]));
        Assert.All(
            System.Text.RegularExpressions.Regex.Matches(work.Read("course/notebooks/setup.csx"), "#r \"(.*)\""),
            reference =>
                Assert.True(File.Exists(work["course/notebooks/" + reference.Groups[1].Value]), reference.Value)
        );
    }

    public void Dispose() => work.Dispose();
}
