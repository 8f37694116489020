namespace AltNotebooks;

/// <summary>A table's cells as text, with what every rendering needs to line them up.</summary>
internal sealed class TableView
{
    /// <summary>The rows that a display shows. Exports hold them all.</summary>
    public const int ShownRows = 500;

    private const int ShownColumns = 100;

    private readonly int[] _longestTail;

    public TableView(ResultTable table, bool whole)
    {
        Title = table.Title;
        Headings =
        [
            .. table
                .Columns.Take(whole ? int.MaxValue : ShownColumns)
                .Select(Greek.Heading)
                .Select(heading => table.NamedInCode ? heading.Replace('_', ' ') : heading),
        ];
        Cells = [.. table.Rows.Take(whole ? int.MaxValue : ShownRows)];
        Text = [.. Cells.Select(row => row.Take(Headings.Length).Select(CellValue.Shown).ToArray())];
        var columns = Enumerable.Range(0, Headings.Length);
        Numeric = [.. columns.Select(column => Cells.Any(row => CellValue.IsNumeric(row[column])))];
        _longestTail =
        [
            .. columns.Select(column =>
                Enumerable.Range(0, Cells.Length).Select(row => Tail(row, column) ?? 0).DefaultIfEmpty().Max()
            ),
        ];
        Comparisons = [.. Cells.SelectMany(row => row.OfType<Compared>())];
        Key = string.Join(' ', table.Key.Concat(Compared.Key(Comparisons)));

        if (Cells.Length < table.Rows.Count)
        {
            Notes.Add(CutNote(ShownRows, table.Rows.Count, "row"));
        }

        if (Headings.Length < table.Columns.Count)
        {
            Notes.Add(CutNote(ShownColumns, table.Columns.Count, "column"));
        }

        Notes.AddRange(table.Notes);
        Notes.AddRange(ErrorNotes([.. Cells.SelectMany(row => row.Select(ShownFigure)).OfType<Figure>()]));
    }

    public string Title { get; }

    public string[] Headings { get; }

    public IReadOnlyList<object?>[] Cells { get; }

    public string[][] Text { get; }

    public bool[] Numeric { get; }

    public Compared[] Comparisons { get; }

    /// <summary>What a reader must know before the cells make sense, which therefore stands above them.</summary>
    public string Key { get; }

    public List<string> Notes { get; } = [];

    /// <summary>
    /// The cell's text, padded on the right so that decimal points line up in a right-aligned column.
    /// </summary>
    public string Aligned(int row, int column, char digitSpace, char pointSpace)
    {
        string text = Text[row][column];
        int missing = Tail(row, column) is int tail ? _longestTail[column] - tail : 0;
        if (missing == 0)
        {
            return text;
        }

        char first = text.Contains('.', StringComparison.Ordinal) ? digitSpace : pointSpace;
        return text + first + new string(digitSpace, missing - 1);
    }

    private static string CutNote(int shown, int count, string noun) =>
        $"Showing the first {shown} of {Digits.Counted(count, noun)}. ToDataFrame() and Save(path) give them all.";

    private static Figure? ShownFigure(object? cell) =>
        cell is Compared compared ? compared.Robust ?? compared.Ours : cell as Figure?;

    /// <summary>Explains the Monte Carlo errors that a reader would otherwise take at their word.</summary>
    private static IEnumerable<string> ErrorNotes(Figure[] figures)
    {
        if (figures.Any(figure => figure is { StandardError: 0, Value: 0 or 1 }))
        {
            // The rule of three: a share of 3/N is seen at least once in 95% of runs.
            yield return "± 0 means that every replication gave the same. "
                + "After N of them, a true share may still be up to 3/N away.";
        }

        if (figures.Any(figure => double.IsFinite(figure.Value) && double.IsInfinity(figure.StandardError)))
        {
            yield return "An infinite error means that too few replications gave a value to judge it by.";
        }
    }

    // The characters after the whole-number part, or null for a cell that is not a number.
    private int? Tail(int row, int column)
    {
        if (Cells[row][column] is Worded or Compared || CellValue.Number(Cells[row][column]) is null)
        {
            return null;
        }

        int end = Text[row][column].AsSpan().IndexOfAny(".e ");
        return end < 0 ? 0 : Text[row][column].Length - end;
    }
}
