using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace AltNotebooks;

// How well chains have mixed, by the diagnostics that Stan reports (Vehtari, Gelman, Simpson, Carpenter and Bürkner,
// Rank-normalization, folding, and localization, 2021). These take the draws chain after chain.
internal static partial class DrawStatistics
{
    /// <summary>Blom's plotting position is (rank − 3/8)/(n + 1/4).</summary>
    private const double BlomOffset = 0.375;

    /// <summary>Chains whose own variance is below this share of the total have not moved, but for rounding.</summary>
    private const double StuckBelow = 1e-20;

    /// <summary>Each lag costs a pass over the draws, and a chain correlated this far is useless anyway.</summary>
    private const int MostLags = 20_000;

    /// <summary>The normal scores of the ranks, which make the diagnostics hold for heavy tails.</summary>
    public static double[] NormalScores(double[] draws)
    {
        double places = draws.Length + (1 - (2 * BlomOffset));
        return Array.ConvertAll(draws.Ranks(), rank => Normal.InvCDF(0, 1, (rank - BlomOffset) / places));
    }

    /// <summary>Split R-hat, and the effective sample size by Geyer's initial monotone sequence.</summary>
    public static (double RHat, double EffectiveSize) Mixing(ReadOnlySpan<double> draws, int chains)
    {
        if (!draws.ContainsAnyExcept(draws[0]))
        {
            return (1, draws.Length);
        }

        int length = draws.Length / chains / 2;
        var (centred, means) = CentredHalves(draws, chains, length);
        double variance = LongDot(centred, centred) / centred.Length;
        double within = variance * length / (length - 1);
        double pooled = variance + means.Variance();
        if (!(within > StuckBelow * pooled))
        {
            return (double.PositiveInfinity, chains);
        }

        // The autocorrelation time is −1 + 2 Σ (ρ[2k] + ρ[2k + 1]), over pairs that are positive and never rise.
        double[] neighbours = SumsOfNeighbours(centred, length);
        double time = -1;
        double lastPair = double.PositiveInfinity;
        for (int lag = 0; lag + 1 < Math.Min(length, MostLags) && lastPair > 0; lag += 2)
        {
            lastPair = Math.Min(lastPair, PairOfCorrelations(lag));
            time += 2 * Math.Max(0, lastPair);
        }

        double leastTime = 1 / Math.Log10(centred.Length);
        return (Math.Sqrt(pooled / within), centred.Length / Math.Max(time, leastTime));

        // Each is 1 − (within − autocovariance)/pooled, except that at lag 0 it is exactly 1.
        double PairOfCorrelations(int lag) =>
            2 - ((within + (lag == 0 ? variance : within) - Covariance(centred, neighbours, length, lag)) / pooled);
    }

    /// <summary>Each chain's first and last half about its own mean. An odd chain loses its middle draw.</summary>
    private static (double[] Centred, double[] Means) CentredHalves(ReadOnlySpan<double> draws, int chains, int length)
    {
        int perChain = draws.Length / chains;
        var means = new double[2 * chains];
        var centred = new double[means.Length * length];
        for (int half = 0; half < means.Length; half++)
        {
            var chain = draws.Slice(half / 2 * perChain, perChain);
            var part = half % 2 == 0 ? chain[..length] : chain[^length..];
            double sum = 0;
            foreach (double draw in part)
            {
                sum += draw;
            }

            means[half] = sum / length;
            for (int i = 0; i < length; i++)
            {
                centred[(half * length) + i] = part[i] - means[half];
            }
        }

        return (centred, means);
    }

    /// <summary>Each draw plus the next in its half, so that one covariance takes in two lags.</summary>
    private static double[] SumsOfNeighbours(double[] centred, int length)
    {
        double[] sums = [.. centred];
        for (int start = 0; start < centred.Length; start += length)
        {
            for (int i = start; i < start + length - 1; i++)
            {
                sums[i] += centred[i + 1];
            }
        }

        return sums;
    }

    private static double Covariance(double[] centred, double[] later, int length, int lag)
    {
        double sum = 0;
        for (int start = 0; start < centred.Length; start += length)
        {
            sum += LongDot(centred.AsSpan(start, length - lag), later.AsSpan(start + lag, length - lag));
        }

        return sum / centred.Length;
    }

    /// <summary>Four sums at a time, since one would wait on its own last addition.</summary>
    private static double LongDot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var a = MemoryMarshal.Cast<double, Vector512<double>>(x);
        var b = MemoryMarshal.Cast<double, Vector512<double>>(y);
        Vector512<double> first = default;
        Vector512<double> second = default;
        Vector512<double> third = default;
        Vector512<double> fourth = default;
        int i = 0;
        for (; i + 3 < a.Length; i += 4)
        {
            first = Vector512.MultiplyAddEstimate(a[i], b[i], first);
            second = Vector512.MultiplyAddEstimate(a[i + 1], b[i + 1], second);
            third = Vector512.MultiplyAddEstimate(a[i + 2], b[i + 2], third);
            fourth = Vector512.MultiplyAddEstimate(a[i + 3], b[i + 3], fourth);
        }

        int done = i * Vector512<double>.Count;
        return Vector512.Sum(first + second + third + fourth) + SmallMatrix.Dot(x[done..], y[done..]);
    }
}
