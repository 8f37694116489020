using System.Runtime.InteropServices;

namespace AltNotebooks;

/// <summary>
/// Columns of numbers in one array, padded to whole vectors, that can be refilled without allocating.
/// </summary>
internal sealed class Columns
{
    /// <summary>Every column is padded to a multiple of this many rows.</summary>
    public const int WidestVector = 8;

    private double[] _values = [];
    private int _origin;

    public int Length { get; private set; }

    /// <summary>The length of a column with its padding.</summary>
    public int Stride { get; private set; }

    public Span<double> this[int column] => _values.AsSpan(_origin + (column * Stride), Length);

    public Span<double> Padded(int column) => _values.AsSpan(_origin + (column * Stride), Stride);

    /// <summary>This column and all after it.</summary>
    public Span<double> From(int column) => _values.AsSpan(_origin + (column * Stride));

    public void Resize(int length, int columns)
    {
        Length = length;
        Stride = (length + WidestVector - 1) / WidestVector * WidestVector;
        int size = checked(Stride * columns);
        if (_values.Length - _origin < size)
        {
            _values = GC.AllocateUninitializedArray<double>(checked(size + WidestVector - 1));
            _origin = FirstOnACacheLine(_values);
        }
    }

    /// <summary>Fills a column with the values at these places.</summary>
    public void Gather(int column, double[] values, ReadOnlyMemory<int> places)
    {
        if (places.Length <= Pieces.Rows)
        {
            Gather(values, places.Span, this[column]);
        }
        else
        {
            GatherInPieces(column, values, places);
        }
    }

    /// <summary>Repeats the last row, so that the spare lanes compute something finite.</summary>
    public void Pad(int first, int count)
    {
        for (int column = first; column < first + count && Length > 0; column++)
        {
            int start = _origin + (column * Stride);
            for (int row = Length; row < Stride; row++)
            {
                _values[start + row] = _values[start + Length - 1];
            }
        }
    }

    public void PadWithZeros(int column) => Padded(column)[Length..].Clear();

    public ref double Start(int first, int count) =>
        ref MemoryMarshal.GetReference(_values.AsSpan(_origin + (first * Stride), count * Stride));

    private static void Gather(double[] values, ReadOnlySpan<int> places, Span<double> column)
    {
        for (int i = 0; i < places.Length; i++)
        {
            column[i] = values[places[i]];
        }
    }

    private void GatherInPieces(int column, double[] values, ReadOnlyMemory<int> places) =>
        Pieces.ForEach(places.Length, (_, first, end) =>
            Gather(values, places.Span[first..end], this[column][first..])
        );

    /// <summary>
    /// A vector across two cache lines costs double. If the collector moves the array, only speed is lost.
    /// </summary>
    private static unsafe int FirstOnACacheLine(double[] values)
    {
        fixed (double* first = values)
        {
            return (int)(-((nint)first / sizeof(double)) & (WidestVector - 1));
        }
    }
}
