using System.Text.Json.Nodes;
using static System.FormattableString;

namespace AltNotebooks.Papers;

public sealed partial class Reproduction
{
    internal override IEnumerable<ResultTable> Display() => [Scorecard()];

    internal void Publish(string folder)
    {
        Save(Path.Combine(folder, $"{Paper.Key}.csv"));
        var card = new JsonObject
        {
            ["version"] = 1,
            ["paper"] = Paper.Key,
            ["title"] = Paper.Title,
            ["replications"] = Replications,
            ["full"] = IsFull,
            ["settingsChanged"] = SettingsChanged,
            ["cells"] = Verdicts.Length,
            ["agrees"] = Agrees,
            ["differs"] = Differs,
            ["cannotCompare"] = NotComparable,
            ["restOnAssumption"] = Verdicts.Count(verdict => verdict.Assumes is not null),
            ["contradictory"] = Verdicts.Count(IsContradictory),
            ["dependsOn"] = DependsOn(),
        };
        string json = card.ToJsonString();
        AtomicFile.WriteText(Path.Combine(folder, $"{Paper.Key}.scorecard.json"), writer => writer.WriteLine(json));
    }

    private static string Chains(Setup setup) =>
        setup.Draws == 0 ? "" : $" with {Digits.Counted(setup.Draws, "sweep")} kept";

    private static string Assumptions(IEnumerable<string?> assumed) =>
        string.Join("; ", assumed.OfType<string>().SelectMany(text => text.Split("; ")).Distinct());

    private static string[] AssumptionNote(IEnumerable<string?> assumed) =>
        Assumptions(assumed) is { Length: > 0 } all ? [$"Verdicts rest on what we assumed: {all}."] : [];

    private static string[] ObstacleNote(IEnumerable<Verdict> verdicts)
    {
        var reasons = verdicts
            .Where(verdict => verdict.Agreement == Agreement.NotComparable)
            .CountBy(verdict => verdict.Reason)
            .Select(reason => Invariant($"{reason.Key}, {reason.Value:N0}"));
        return string.Join("; ", reasons) is { Length: > 0 } all ? [$"Not comparable: {all}."] : [];
    }

    private bool IsContradictory(Verdict verdict) => Paper.Contradictions.Contains(verdict.Cell);

    private ResultTable Scorecard()
    {
        var tables = Verdicts.GroupBy(verdict => verdict.Cell["table"]).Concat(Verdicts.GroupBy(_ => "all"));
        string[] verdicts = ["agree", "differ", "not comparable"];
        string headline =
            Agrees + Differs == 0
                ? Invariant($"None of the {Verdicts.Length:N0} printed cells can be compared with ours.")
                : Invariant($"{Agrees:N0} of {Verdicts.Length:N0} printed cells agree with ours.");
        return new(
            $"Scorecard: {Paper.Title}",
            ["table", "printed cells", .. verdicts, "rest on an assumption", "contradictory"],
            tables.Select(ScorecardRow),
            [
                .. RunNotes(),
                .. ObstacleNote(Verdicts),
                Verdict.Rule,
                "The last column counts the cells that conflict with other cells or with an exact bound.",
            ]
        )
        {
            Key = [headline, DependsOn()],
        };
    }

    private object?[] ScorecardRow(IGrouping<string, Verdict> table) =>
        [
            table.Key,
            table.Count(),
            Count(table, Agreement.Agrees),
            Count(table, Agreement.Differs),
            Count(table, Agreement.NotComparable),
            table.Count(verdict => verdict.Assumes is not null),
            table.Count(IsContradictory),
        ];

    /// <summary>What the count of agreeing cells rests on, in sentences; empty where no cell was compared.</summary>
    private string DependsOn()
    {
        string assumed = Assumptions(Verdicts.Select(verdict => verdict.Assumes));
        if (assumed.Length == 0)
        {
            return "";
        }

        string dependsOn = $"The count depends on what we assumed: {assumed}.";
        if (Paper.SuspectedReplications is not { Length: > 0 } counts)
        {
            return dependsOn;
        }

        // Another count of the paper's changes only the allowance, so the cells are judged again with no new study.
        var agreeing = counts.Select(count =>
            Count(Judged(Paper.Cells, _setup with { PrintedReplications = count }), Agreement.Agrees)
        );
        return $"{dependsOn} If it ran {Either(counts)}, as its coverages suggest, {Either(agreeing)} would agree.";

        static string Either(IEnumerable<int> numbers) =>
            string.Join(" or ", numbers.Select(number => Invariant($"{number:N0}")));
    }

    private IEnumerable<string> RunNotes()
    {
        if (!IsFull)
        {
            yield return $"Quick run: {Digits.Counted(Replications, "replication")}{Chains(_setup)}, "
                + Invariant($"in place of {Paper.Replications:N0}{Chains(Paper.Standard)}. ")
                + "Errors are wider, so more cells may agree than in a full run.";
        }

        if (SettingsChanged)
        {
            yield return "Settings were changed from the paper's. "
                + "The cells that they touch are not compared with print.";
        }
    }
}
