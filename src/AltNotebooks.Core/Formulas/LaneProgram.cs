namespace AltNotebooks;

/// <summary>
/// Kernels that sum the terms of several samples at once, each in lanes of its own, for moves that each change only a
/// few scalars. A row's costly parts that a move leaves alone are read from columns, in which the other moves keep
/// them.
/// </summary>
/// <remarks>
/// A set of rows has its own columns, then the parts as they stand, then the proposed term and parts.
/// </remarks>
internal sealed class LaneProgram
{
    public const int Lanes = Columns.WidestVector;

    private readonly VectorInstructions _vector;
    private readonly Formula[] _columns;
    private readonly Formula[] _scalars;
    private readonly Formula[] _terms;
    private readonly Formula[][] _parts;

    /// <param name="vector">The instructions.</param>
    /// <param name="columns">The variables that differ by row. The first is a weight, which is 0 for padding.</param>
    /// <param name="scalars">The variables that differ by sample.</param>
    /// <param name="terms">A row's term, for each set of rows.</param>
    /// <param name="moves">The scalars that each move changes.</param>
    public LaneProgram(
        VectorInstructions vector,
        Formula[] columns,
        Formula[] scalars,
        Formula[] terms,
        Formula[][] moves
    )
    {
        _vector = vector;
        _columns = columns;
        _scalars = scalars;
        _terms = Array.ConvertAll(terms, term => Formula.IfLess(0, columns[0], columns[0] * term, 0));
        _parts = Array.ConvertAll(_terms, term => moves.SelectMany(moved => Spared(term, moved)).Distinct().ToArray());
        Moves = Array.ConvertAll(moves, Compile);
        Start = Compile([.. scalars, .. columns]);
    }

    public Move[] Moves { get; }

    /// <summary>Computes every part.</summary>
    public Move Start { get; }

    public int OwnColumns => _columns.Length;

    public int Scalars => _scalars.Length;

    public int TermColumn(int set) => OwnColumns + _parts[set].Length;

    public int ColumnsOf(int set) => TermColumn(set) + 1 + _parts[set].Length;

    /// <summary>The largest pieces of some formulas that depend on none of the variables.</summary>
    private static Formula[] LargestWithout(Formula[] roots, Formula[] variables)
    {
        var order = Formula.InOrder(roots);
        var dependent = Formula.Dependents(order, variables);
        var read = order.Where(dependent.Contains).SelectMany(node => node.Arguments).Concat(roots);
        return [.. read.Where(node => !dependent.Contains(node) && node.Op != Op.Constant).Distinct()];
    }

    private IEnumerable<Formula> Spared(Formula term, Formula[] moved) =>
        LargestWithout([term], moved)
            .Where(part => Formula.InOrder(part).Any(node => node.Op.IsTranscendental() && node.DependsOn(_columns)));

    private Move Compile(Formula[] moved)
    {
        var sets = _terms
            .Zip(_parts, (term, parts) =>
            {
                var stored = Formula.Variables("stored part", parts.Length);
                var (changed, kept) = Split(parts, moved);
                Formula Spare(Formula formula) =>
                    formula.Substitute([.. kept.Select(i => parts[i])], [.. kept.Select(i => stored[i])]);
                Formula[] outputs = [Spare(term), .. changed.Select(i => Spare(parts[i]))];
                return (Inputs: (Formula[])[.. _columns, .. stored], Outputs: outputs, Changed: changed);
            })
            .ToArray();

        Formula[] shared = [.. sets.SelectMany(set => LargestWithout(set.Outputs, set.Inputs)).Distinct()];
        var byLane = Formula.Variables("lane value", shared.Length);
        return new(
            VectorKernel.Map(_scalars, [], shared, _vector),
            shared.Length,
            Array.ConvertAll(sets, set =>
                VectorKernel.MapByLane(
                    _vector,
                    set.Inputs,
                    byLane,
                    Array.ConvertAll(set.Outputs, output => output.Substitute(shared, byLane))
                )
            ),
            Array.ConvertAll(sets, set => set.Changed)
        );
    }

    private static (int[] Changed, int[] Kept) Split(Formula[] parts, Formula[] moved)
    {
        var changes = Enumerable.Range(0, parts.Length).ToLookup(i => parts[i].DependsOn(moved));
        return ([.. changes[true]], [.. changes[false]]);
    }

    /// <param name="Shared">Turns the scalars into what all the rows of a sample share.</param>
    /// <param name="SharedCount">How many values that is.</param>
    /// <param name="Rows">For each set of rows, stores the weighted term and then the parts that change.</param>
    /// <param name="Changed">Which those parts are, for each set.</param>
    internal sealed record Move(VectorKernel Shared, int SharedCount, VectorKernel[] Rows, int[][] Changed);
}
