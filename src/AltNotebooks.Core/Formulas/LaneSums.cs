using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace AltNotebooks;

/// <summary>The rows of several samples side by side, on which a <see cref="LaneProgram"/> runs.</summary>
internal sealed class LaneSums
{
    private const int Lanes = LaneProgram.Lanes;

    private readonly LaneProgram _program;
    private readonly Columns[] _sets;

    // Row r of sample s is at r × period + s. So where there are few samples, each has several lanes.
    private readonly int _period;

    // A column for each scalar, and then for each value that a move's rows share. A row is a lane.
    private readonly Columns _scalars = new();
    private LaneProgram.Move _last;

    /// <param name="program">The kernels.</param>
    /// <param name="samples">Each sample's sets of rows.</param>
    public LaneSums(LaneProgram program, IReadOnlyList<Columns[]> samples)
    {
        _program = program;
        _last = program.Start;
        _period = (int)BitOperations.RoundUpToPowerOf2((uint)samples.Count);
        _scalars.Resize(Lanes, program.Scalars + program.Moves.Append(program.Start).Max(move => move.SharedCount));
        _scalars.From(0).Clear();
        _sets = [.. Enumerable.Range(0, samples[0].Length).Select(set => Interleaved(samples, set))];
    }

    /// <summary>The scalars at which the next move is tried, <see cref="Spread"/> over the lanes.</summary>
    public Span<Vector512<double>> Scalars => MemoryMarshal.Cast<double, Vector512<double>>(_scalars.From(0));

    /// <summary>Copies each sample's value from the lane of its number to all of its lanes.</summary>
    public Vector512<double> Spread(Vector512<double> values) =>
        _period == Lanes
            ? values
            : Vector512.ShuffleNative(values, Vector512<long>.Indices & Vector512.Create(_period - 1L));

    /// <summary>Each sample's sum, where only this move's scalars differ from those last kept.</summary>
    public Vector512<double> Try(LaneProgram.Move move)
    {
        _last = move;
        move.Shared.Fill(_scalars, 0, _program.Scalars, []);
        var shared = _scalars.From(_program.Scalars);
        for (int set = 0; set < _sets.Length; set++)
        {
            if (_sets[set].Length > 0)
            {
                move.Rows[set].Fill(_sets[set], 0, _program.TermColumn(set), shared);
            }
        }

        return Total();
    }

    /// <summary>Makes the last move that was tried the state of some of the samples.</summary>
    /// <param name="accepted">All bits set in their lanes.</param>
    public void Keep(Vector512<double> accepted)
    {
        for (int set = 0; set < _sets.Length; set++)
        {
            int[] changed = _last.Changed[set];
            for (int i = 0; i < changed.Length; i++)
            {
                var stored = Rows(set, _program.OwnColumns + changed[i]);
                var proposed = Rows(set, _program.TermColumn(set) + 1 + i);
                for (int row = 0; row < stored.Length; row++)
                {
                    stored[row] = Vector512.ConditionalSelect(accepted, proposed[row], stored[row]);
                }
            }
        }
    }

    // Within its caller the running sum would live on the stack, and each addition would wait for a store.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Vector512<double> Total()
    {
        var total = Vector512<double>.Zero;
        for (int set = 0; set < _sets.Length; set++)
        {
            foreach (var terms in Rows(set, _program.TermColumn(set)))
            {
                total += terms;
            }
        }

        for (long apart = _period; apart < Lanes; apart *= 2)
        {
            total += Vector512.ShuffleNative(total, Vector512<long>.Indices ^ Vector512.Create(apart));
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Vector512<double>> Rows(int set, int column) =>
        MemoryMarshal.Cast<double, Vector512<double>>(_sets[set].Padded(column));

    private Columns Interleaved(IReadOnlyList<Columns[]> samples, int set)
    {
        var all = new Columns();
        all.Resize(_period * samples.Max(sample => sample[set].Length), _program.ColumnsOf(set));
        all.From(0).Clear();
        foreach (var (lane, sample) in samples.Index().Where(one => one.Item[set].Length > 0))
        {
            for (int column = 0; column < _program.OwnColumns; column++)
            {
                var values = sample[set][column];
                for (int row = 0; row < values.Length; row++)
                {
                    all[column][(row * _period) + lane] = values[row];
                }
            }
        }

        return all;
    }
}
