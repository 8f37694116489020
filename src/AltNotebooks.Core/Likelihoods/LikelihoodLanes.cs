using System.Runtime.Intrinsics;

namespace AltNotebooks;

/// <summary>The likelihoods of several samples under one model, evaluated together.</summary>
internal sealed class LikelihoodLanes : ILaneLikelihoods
{
    /// <summary>With more rows, one sample keeps the processor busy, and several would not fit in its cache.</summary>
    private const int MostRows = 400;

    private readonly LaneProgram _program;
    private readonly LaneSums _sums;

    // The kernels' first scalars are linear in the working values, so they follow from each one's distance from its
    // start. These have an entry for each parameter, and the slopes one for each scalar and parameter.
    private readonly Vector512<double>[] _starts;
    private readonly Vector512<double>[] _distances;
    private readonly Vector512<double>[] _scalarsAtStart;
    private readonly Vector512<double>[] _slopes;
    private (int Parameter, Vector512<double> Distance) _tried;

    /// <param name="samples">At most <see cref="LaneProgram.Lanes"/>, which <see cref="CanHold"/> accepts.</param>
    /// <param name="starts">Each one's working values.</param>
    public LikelihoodLanes(Likelihood[] samples, double[][] starts)
    {
        var model = samples[0].Model;
        _program = model.Formulas.LaneProgram(samples[0].Exposure, (VectorInstructions)KernelBackEnd.Default);
        _sums = new(
            _program,
            Array.ConvertAll(samples, sample =>
                (Columns[])[sample.Block(RowKind.Failed).Columns, sample.Block(RowKind.RightCensored).Columns]
            )
        );
        _starts = ByLane(starts);
        _distances = new Vector512<double>[model.Size];
        _scalarsAtStart = ByLane([.. samples.Zip(starts, ScalarsAt)]);
        _slopes = ByLane(Array.ConvertAll(samples, Slopes));
        _scalarsAtStart.CopyTo(_sums.Scalars);
        _sums.Try(_program.Start);
        _sums.Keep(Vector512<double>.AllBitsSet);
    }

    public static bool CanHold(Likelihood sample) =>
        KernelBackEnd.Default is VectorInstructions
        && sample is { Exposure.IsAccumulated: false, HasDelayedEntry: false, Rows: <= MostRows }
        && sample.Block(RowKind.Failed).Length + sample.Block(RowKind.RightCensored).Length == sample.Rows;

    public Vector512<double> Try(int parameter, Vector512<double> workingValues)
    {
        var distances = _distances;
        var kept = distances[parameter];
        distances[parameter] = _sums.Spread(workingValues) - _starts[parameter];
        var scalars = _sums.Scalars;
        for (int i = 0; i < distances.Length; i++)
        {
            var slopes = _slopes.AsSpan(i * distances.Length, distances.Length);
            var scalar = _scalarsAtStart[i];
            for (int j = 0; j < distances.Length; j++)
            {
                scalar += slopes[j] * distances[j];
            }

            scalars[i] = scalar;
        }

        _tried = (parameter, distances[parameter]);
        distances[parameter] = kept;
        return _sums.Try(_program.Moves[parameter]);
    }

    public void Keep(Vector512<double> accepted)
    {
        accepted = _sums.Spread(accepted);
        ref var distance = ref _distances[_tried.Parameter];
        distance = Vector512.ConditionalSelect(accepted, _tried.Distance, distance);
        _sums.Keep(accepted);
    }

    private static double[] ScalarsAt(Likelihood sample, double[] workingValues)
    {
        var point = new double[workingValues.Length];
        sample.Coordinates.FromWorkingValues(workingValues, point);
        return [.. sample.ScalarsAt(point)];
    }

    /// <summary>Each parameter's scalar is its coordinate over its scale.</summary>
    private static double[] Slopes(Likelihood sample)
    {
        var coordinates = sample.Coordinates;
        int size = sample.Model.Size;
        var slopes = new double[size * size];
        for (int scalar = 0; scalar < size; scalar++)
        {
            var gradient = new double[size];
            gradient[scalar] = 1 / coordinates.Scale[scalar];
            for (int parameter = 0; parameter < size; parameter++)
            {
                slopes[(scalar * size) + parameter] = coordinates.DerivativeInWorking(parameter, gradient);
            }
        }

        return slopes;
    }

    /// <summary>Turns each sample's list of values into a list of vectors.</summary>
    private Vector512<double>[] ByLane(double[][] ofSamples)
    {
        var vectors = new Vector512<double>[ofSamples[0].Length];
        foreach (var (lane, values) in ofSamples.Index())
        {
            for (int i = 0; i < vectors.Length; i++)
            {
                vectors[i] = vectors[i].WithElement(lane, values[i]);
            }
        }

        return Array.ConvertAll(vectors, _sums.Spread);
    }
}
