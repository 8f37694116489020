namespace AltNotebooks;

/// <summary>Keeps an axis on its points, where Plotly would stretch it to the end of the longest error bar.</summary>
internal static class AxisRange
{
    /// <summary>How far a bar may stretch a logarithmic axis beyond the points, in powers of ten.</summary>
    private const double MostDecadesBeyond = 0.75;

    /// <summary>The share of the range that is added at each end, so that no mark is cut in half.</summary>
    private const double Padding = 0.05;

    /// <summary>The range in Plotly's units, or null where every bar fits and its own choice serves.</summary>
    public static double[]? CuttingLongBars(double[] values, IEnumerable<double> barEnds, bool log)
    {
        if (values.Length == 0)
        {
            return null;
        }

        double OnAxis(double value) => log ? Math.Log10(value) : value;
        double[] points = Array.ConvertAll(values, OnAxis);
        double[] all = [.. points, .. barEnds.Select(OnAxis).Where(double.IsFinite)];

        // On a linear axis, a bar may be as long as the largest value.
        double allowed = log ? MostDecadesBeyond : points.Max(Math.Abs);
        double from = Math.Max(all.Min(), points.Min() - allowed);
        double to = Math.Min(all.Max(), points.Max() + allowed);
        if (from == to || (from == all.Min() && to == all.Max()))
        {
            return null;
        }

        return [from - (Padding * (to - from)), to + (Padding * (to - from))];
    }
}
