using System.Text.RegularExpressions;

namespace AltNotebooks;

/// <summary>Renders tables as LaTeX, for the booktabs package, and longtable where they run over a page.</summary>
internal static partial class LatexTable
{
    private const int RowsOnAPage = 40;

    private static readonly Dictionary<char, string> Commands = BuildCommands();

    public static string Render(ResultTable table)
    {
        var view = new TableView(table, whole: true);
        string columns = string.Concat(view.Numeric.Select(numeric => numeric ? 'r' : 'l').DefaultIfEmpty('l'));
        string caption = $@"\caption{{{Escape(view.Title)}}}";
        string[] head = [@"\toprule", Line(view.Headings.Select(Escape)), @"\midrule"];
        var rows = view.Text.Select((cells, row) => Line(cells.Select((text, column) => Cell(view.Cells[row][column], text))));
        var notes = view.Notes.Select(note => $@"\par\smallskip{{\footnotesize\raggedright {Escape(note)}\par}}");
        int height = view.Cells.Sum(row => row.Any(cell => cell is Compared) ? 2 : 1);
        string[] lines = height > RowsOnAPage
            ? [@"% Needs \usepackage{booktabs,longtable}.", $@"\begin{{longtable}}{{{columns}}}", caption + @" \\", .. head, @"\endfirsthead", .. head, @"\endhead", .. rows, @"\bottomrule", @"\end{longtable}", .. notes]
            : [@"% Needs \usepackage{booktabs}.", @"\begin{table}[htbp]", @"\centering", caption, $@"\begin{{tabular}}{{{columns}}}", .. head, .. rows, @"\bottomrule", @"\end{tabular}", .. notes, @"\end{table}"];
        return string.Join('\n', lines) + "\n";
    }

    private static string Line(IEnumerable<string> cells) => string.Join(" & ", cells) + @" \\";

    private static string Cell(object? cell, string text) => cell switch
    {
        Compared compared => $@"\begin{{tabular}}[t]{{@{{}}r@{{}}}}{Number(compared.OursText)}\\{Escape(compared.PrintedText)}\end{{tabular}}",
        Worded => Escape(text),
        _ => CellValue.IsNumeric(cell) ? Number(text) : Escape(text),
    };

    private static string Number(string text) => text == Digits.Missing
        ? "--"
        : $"${Exponent().Replace(text, @" \times 10^{$1}").Replace("±", @"\pm", StringComparison.Ordinal).Replace("∞", @"\infty", StringComparison.Ordinal)}$";

    private static string Escape(string text) => string.Concat(CellValue.OneLine(text).Select(c => Commands.GetValueOrDefault(c) ?? c.ToString()));

    private static Dictionary<char, string> BuildCommands()
    {
        var commands = "#$%&_{}".ToDictionary(c => c, c => $@"\{c}");
        void Add(string characters, string names, Func<string, string> form)
        {
            foreach (var (character, name) in characters.Zip(names.Split(' ')))
            {
                commands[character] = form(name);
            }
        }

        // At the start of a row, a bare bracket or star would be read as an argument of the line break before it.
        Add("[]*", "[ ] *", name => $"{{{name}}}");
        Add(@"\~^<>|…–—°", "backslash asciitilde asciicircum less greater bar ellipsis endash emdash degree", name => $@"\text{name}{{}}");
        Add("±×≤≥≈≠∞→·✓✗○ΓΔΘΛΠΣΦΨΩ", "pm times leq geq approx neq infty to cdot surd times circ Gamma Delta Theta Lambda Pi Sigma Phi Psi Omega", name => $@"$\{name}$");
        Add(string.Concat(Greek.Letters.Values), string.Join(' ', Greek.Letters.Keys), name => $@"$\{name}$");
        Add("₀₁₂₃₄₅₆₇₈₉", "0 1 2 3 4 5 6 7 8 9", digit => $"$_{digit}$");
        Add("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0 1 2 3 4 5 6 7 8 9 -", digit => $"$^{digit}$");
        commands['−'] = "$-$";
        return commands;
    }

    [GeneratedRegex(@"e(-?\d+)")]
    private static partial Regex Exponent();
}
