using System.Runtime.CompilerServices;

namespace AltNotebooks;

/// <summary>
/// The rows of a sample that hold information, kind after kind, by a counting sort. It can sort small samples again
/// and again without allocating.
/// </summary>
internal sealed class RowOrder
{
    /// <summary>After every <see cref="RowKind"/>: a row with no units, or whose units never ran.</summary>
    private const int NoInformation = 4;

    private const int Kinds = NoInformation + 1;

    private readonly int[] _starts = new int[Kinds];
    private int[] _order = [];
    private byte[] _kinds = [];

    // For each piece and kind: first how many rows it has, and then where the first of them goes.
    private int[] _places = new int[Kinds];

    public ReadOnlyMemory<int> Informative => _order.AsMemory(0, _starts[NoInformation]);

    public ReadOnlyMemory<int> Of(RowKind kind) => _order.AsMemory(_starts[(int)kind].._starts[(int)kind + 1]);

    public void Sort(Sample sample)
    {
        if (_order.Length < sample.Length)
        {
            _order = GC.AllocateUninitializedArray<int>(sample.Lower.Length);
            _kinds = GC.AllocateUninitializedArray<byte>(sample.Lower.Length);
        }

        if (sample.Length <= Pieces.Rows)
        {
            Classify(sample, 0, 0, sample.Length);
            AllotPlaces(pieces: 1);
            Place(0, 0, sample.Length);
        }
        else
        {
            SortInPieces(sample);
        }
    }

    // Apart, since its lambda would be allocated for small samples too.
    private void SortInPieces(Sample sample)
    {
        _places = new int[Kinds * Pieces.CountIn(sample.Length)];
        Pieces.ForEach(sample.Length, (piece, first, end) => Classify(sample, piece, first, end));
        AllotPlaces(Pieces.CountIn(sample.Length));
        Pieces.ForEach(sample.Length, Place);
    }

    private void AllotPlaces(int pieces)
    {
        int next = 0;
        for (int kind = 0; kind < Kinds; kind++)
        {
            _starts[kind] = next;
            for (int piece = 0; piece < pieces; piece++)
            {
                int count = _places[(piece * Kinds) + kind];
                _places[(piece * Kinds) + kind] = next;
                next += count;
            }
        }
    }

    /// <summary>
    /// A row's <see cref="RowKind"/>, or <see cref="NoInformation"/>. It takes no branch, since failures and survivors
    /// come in no order that a processor could foresee.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int KindOf(double lower, double upper, double count)
    {
        const int Failed = (int)RowKind.Failed;
        const int Right = (int)RowKind.RightCensored;
        const int Left = (int)RowKind.LeftCensored;
        const int Interval = (int)RowKind.IntervalCensored;

        // In the order of the binary numbers: exact, open above, from 0.
        ReadOnlySpan<byte> kinds = [Interval, Left, Right, NoInformation, Failed, Failed, Failed, Failed];
        int exact = lower == upper ? 1 : 0;
        int open = upper == double.PositiveInfinity ? 1 : 0;
        int fromZero = lower == 0 ? 1 : 0;
        return count == 0 ? NoInformation : kinds[(4 * exact) + (2 * open) + fromZero];
    }

    private void Classify(Sample sample, int piece, int first, int end)
    {
        ReadOnlySpan<double> lower = sample.Lower.AsSpan(first, end - first);
        ReadOnlySpan<double> upper = sample.Upper.AsSpan(first, end - first);
        ReadOnlySpan<double> count = sample.Count.AsSpan(first, end - first);
        var kinds = _kinds.AsSpan(first, end - first);
        for (int row = 0; row < kinds.Length; row++)
        {
            kinds[row] = (byte)KindOf(lower[row], upper[row], count[row]);
        }

        for (int kind = 0; kind < Kinds; kind++)
        {
            _places[(piece * Kinds) + kind] = kinds.Count((byte)kind);
        }
    }

    private void Place(int piece, int first, int end)
    {
        // A copy, since the places of neighbouring pieces share a cache line.
        Span<int> next = stackalloc int[Kinds];
        _places.AsSpan(piece * Kinds, Kinds).CopyTo(next);
        int[] order = _order;
        int row = first;
        foreach (byte kind in _kinds.AsSpan(first, end - first))
        {
            order[next[kind]++] = row++;
        }
    }
}
