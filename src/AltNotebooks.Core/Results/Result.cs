using Microsoft.Data.Analysis;

namespace AltNotebooks;

/// <summary>Anything that shows as a table: in a notebook, as plain text, as a DataFrame or in a file.</summary>
public abstract class Result
{
    private protected Result()
    {
    }

    /// <summary>The table that stands for this result.</summary>
    public abstract ResultTable ToTable();

    /// <summary>The table as an HTML fragment that needs no style sheet or script.</summary>
    public string ToHtml() => System.Net.WebUtility.HtmlEncode(ToString());

    /// <summary>The table's values at full precision.</summary>
    public virtual DataFrame ToDataFrame() => new();

    /// <summary>The table as plain text.</summary>
    public override string ToString()
    {
        var table = ToTable();
        return string.Join('\n', [table.Title, string.Join('\t', table.Columns), .. table.Rows.Select(row => string.Join('\t', row)), .. table.Notes]);
    }
}
