using System.Runtime.CompilerServices;

namespace AltNotebooks;

/// <summary>A parameter that is not held fixed, as a sampler sees it.</summary>
/// <param name="Index">Its place among all the parameters.</param>
/// <param name="Prior">Its prior, on its own scale.</param>
/// <param name="IsPositive">
/// Whether its working value is its logarithm. Otherwise the working value is the value itself.
/// </param>
/// <param name="Least">The lower end of its own range.</param>
/// <param name="IsLocation">
/// Whether its coordinate takes up the centring, and so is no multiple of its working value.
/// </param>
internal sealed record SampledParameter(int Index, Prior Prior, bool IsPositive, double Least, bool IsLocation)
{
    /// <summary>The least value that both its range and its prior allow.</summary>
    public double Lower { get; } = Math.Max(Prior.Lower, Least);

    /// <summary>A real parameter confined above 0 is sampled by its logarithm, so that no step crosses 0.</summary>
    public bool IsSampledByLog { get; } = !IsPositive && !IsLocation && Math.Max(Prior.Lower, Least) >= 0;

    /// <summary>Whether it also lies below 1. Its working value is then its logit.</summary>
    public bool IsShare { get; init; }

    /// <summary>The upper end of its own range.</summary>
    public double Most => IsShare ? 1 : double.PositiveInfinity;

    /// <summary>The greatest value that both its range and its prior allow.</summary>
    public double Upper => Math.Min(Prior.Upper, Most);

    public double ToWorking(double value) => ToWorking(value, Math.Log(value));

    /// <summary>The same, given the value's logarithm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ToWorking(double value, double log) =>
        (IsShare, IsPositive) switch
        {
            (true, _) => log - ScalarMath.Log1p(-value),
            (_, true) => log,
            _ => value,
        };

    public double FromWorking(double workingValue) =>
        (IsShare, IsPositive) switch
        {
            (true, _) => ScalarMath.Logistic(workingValue),
            (_, true) => Math.Exp(workingValue),
            _ => workingValue,
        };
}
