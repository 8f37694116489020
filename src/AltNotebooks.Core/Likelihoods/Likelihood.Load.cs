using static System.FormattableString;

namespace AltNotebooks;

// Sorts a sample's rows into blocks, and works out what does not depend on the parameters.
internal sealed partial class Likelihood
{
    private readonly RowOrder _order = new();
    private (Sample Sample, StressColumn[] Stresses) _loaded;
    private int[] _lateRows = [];

    /// <summary>The rows that hold information.</summary>
    public int Rows => _order.Informative.Length;

    public double Units { get; private set; }

    public double Failures { get; private set; }

    public void Load(LifeData data)
    {
        ArgumentNullException.ThrowIfNull(data);
        Load(data.Sample, Model.StressesIn(data));
    }

    /// <summary>Takes the rows that another likelihood, of the same stresses, holds.</summary>
    public void LoadAs(Likelihood other) => Load(other._loaded.Sample, other._loaded.Stresses);

    /// <summary>Takes one in so many of them, from each kind of row alike.</summary>
    public void LoadThinned(Likelihood other, int thinning)
    {
        var all = other._order.Informative;
        int[] rows = [.. Enumerable.Range(0, all.Length / thinning).Select(place => all.Span[place * thinning])];
        var (sample, stresses) = other._loaded;
        Load(sample.Select(rows), Array.ConvertAll(stresses, stress => stress.Select(rows)));
    }

    public void Load(Sample sample, StressColumn[] stresses)
    {
        _loaded = (sample, stresses);
        var exposure = Model.ExposureUnder(stresses);
        if (exposure != Exposure)
        {
            Exposure = exposure;
            _timedKernels = default;
            _intervalKernels = default;
        }

        if (exposure.IsAccumulated)
        {
            _nodes ??= new(Model);
            _nodes.Begin(stresses, sample.Length);
        }

        _order.Sort(sample);
        foreach (var block in Blocks)
        {
            double[] times = block.Kind == RowKind.LeftCensored ? sample.Upper : sample.Lower;
            Fill(block, _order.Of(block.Kind), times, sample, stresses);
        }

        CountUnits();
        var informative = _order.Informative.Span;
        LoadEntries(informative, sample, stresses);
        if (exposure.IsAccumulated)
        {
            _nodes!.End();
        }

        Centre(informative, sample, stresses);
    }

    private void CountUnits()
    {
        static double UnitsIn(RowBlock block) => block.Length == 0 ? 0 : Weighted.Total(block.PaddedCounts);
        Failures = UnitsIn(_failed) + UnitsIn(_leftCensored) + UnitsIn(_intervalCensored);
        Units = Failures + UnitsIn(_surviving);
        if (Units <= 0)
        {
            throw new ArgumentException("The data has no unit that ran for any time.");
        }
    }

    private void LoadEntries(ReadOnlySpan<int> rows, Sample sample, StressColumn[] stresses)
    {
        if (sample.Entry is not { } entry)
        {
            _entered = null;
            return;
        }

        if (_lateRows.Length < rows.Length)
        {
            _lateRows = new int[entry.Length];
        }

        int late = 0;
        foreach (int row in rows)
        {
            if (entry[row] > 0)
            {
                _lateRows[late++] = row;
            }
        }

        _entered ??= new(RowKind.RightCensored);
        Fill(_entered, _lateRows.AsMemory(0, late), entry, sample, stresses);
        foreach (ref double count in _entered.Counts)
        {
            count = -count;
        }
    }

    private void Fill(
        RowBlock block,
        ReadOnlyMemory<int> rows,
        double[] firstTimes,
        Sample sample,
        StressColumn[] stresses
    )
    {
        var layout = _formulas.Layout(Exposure);
        block.Resize(rows.Length, layout);
        if (rows.IsEmpty)
        {
            return;
        }

        var columns = block.Columns;
        columns.Gather(RowLayout.Count, sample.Count, rows);
        columns.PadWithZeros(RowLayout.Count);
        for (int time = 0; time < block.Times; time++)
        {
            // The feature kernel turns the times and stresses into log times and features, in place.
            int first = layout.LogTime(time);
            columns.Gather(first, time == 0 ? firstTimes : sample.Upper, rows);
            var stressTimes = Exposure.IsAccumulated ? _nodes!.Attach(block, time, rows.Span) : columns[first];
            for (int s = 0; s < stresses.Length; s++)
            {
                int feature = layout.Feature(time, s);
                if (!TryGatherLevels(Model.Stresses[s], stresses[s], rows, columns, feature))
                {
                    FillLevels(Model.Stresses[s], stresses[s], rows.Span, stressTimes, columns[feature]);
                }
            }

            columns.Pad(first, 1 + stresses.Length);
            _formulas.FeatureKernel.Fill(columns, first, first, []);
        }
    }

    /// <summary>The quick way, for a column of numbers that are all in range.</summary>
    private static bool TryGatherLevels(
        StressInput input,
        StressColumn stress,
        ReadOnlyMemory<int> rows,
        Columns columns,
        int column
    )
    {
        if (stress is not (double[] values, _, _) || input.Levels is not null)
        {
            return false;
        }

        columns.Gather(column, values, rows);
        return Weighted.AreWithin(columns[column], input.Minimum, double.PositiveInfinity);
    }

    private static void FillLevels(
        StressInput input,
        StressColumn stress,
        ReadOnlySpan<int> rows,
        ReadOnlySpan<double> times,
        Span<double> levels
    )
    {
        var (values, paths, index) = stress;
        for (int i = 0; i < rows.Length; i++)
        {
            levels[i] = values is null ? paths![index![rows[i]]].At(times[i]) : values[rows[i]];
            if (!input.Admits(levels[i]))
            {
                throw Refusal(input, rows[i], levels[i]);
            }
        }
    }

    private static ArgumentException Refusal(StressInput input, int row, double level) =>
        new(Invariant($"Data row {row + 1}: {input.Refusal(level).Message}"));
}
