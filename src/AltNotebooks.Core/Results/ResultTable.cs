namespace AltNotebooks;

/// <summary>A titled table with notes.</summary>
public sealed class ResultTable : Result
{
    /// <summary>Builds a table.</summary>
    /// <param name="title">The caption.</param>
    /// <param name="columns">The column headings.</param>
    /// <param name="rows">The cells: text, numbers, <see cref="Figure"/>s, or null for none.</param>
    /// <param name="notes">Sentences shown under the table.</param>
    public ResultTable(string title, IEnumerable<string> columns, IEnumerable<object?[]> rows, params IEnumerable<string> notes)
    {
        Title = title;
        Columns = [.. columns];
        Rows = [.. rows];
        Notes = [.. notes];
    }

    /// <summary>The caption.</summary>
    public string Title { get; }

    /// <summary>The column headings.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>The cells, row by row.</summary>
    public IReadOnlyList<IReadOnlyList<object?>> Rows { get; }

    /// <summary>Sentences shown under the table.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <inheritdoc/>
    public override ResultTable ToTable() => this;
}
