using static AltNotebooks.Formula;

namespace AltNotebooks;

/// <summary>
/// Expands exp, log and their relatives into arithmetic that runs in vector lanes. The runtime has no vector expm1 or
/// log1p, and as formulas exp(x) and expm1(x) share their work. Subnormal numbers count as 0.
/// </summary>
internal static class VectorMath
{
    // The high part of log 2 ends in zeros, so its product with an exponent is exact with or without fused multiplication.
    private const double Ln2High = 6.93147180369123816490e-01;
    private const double Ln2Low = 1.90821492927058770002e-10;
    private const double TwoTo52 = 4503599627370496;
    private const long ExponentBias = 1023;

    private static readonly double[] ExpSeries = [.. Enumerable.Range(2, 11).Select(n => 1 / MathNet.Numerics.SpecialFunctions.Factorial(n))];
    private static readonly double[] AtanhSeries = [.. Enumerable.Range(1, 9).Select(n => 2.0 / ((2 * n) + 1))];

    public static Formula[] Expand(Formula[] formulas)
    {
        var done = new Dictionary<Formula, Formula>();
        foreach (var node in InOrder(formulas))
        {
            Formula[] x = [.. node.Arguments.Select(argument => done[argument])];
            done[node] = node.Op switch
            {
                Op.Exp => Exponential(x[0], 0),
                Op.Expm1 => Exponential(x[0], 1),
                Op.Log => Logarithm(x[0], null),
                Op.Log1p => Logarithm(1 + x[0], x[0]),
                Op.LogNearOne => Logarithm(x[0], x[1]),
                _ => node.With(x),
            };
        }

        return [.. formulas.Select(formula => done[formula])];
    }

    /// <summary>exp(x) − less, from x = k log 2 + r.</summary>
    private static Formula Exponential(Formula x, double less)
    {
        // Adding this rounds to a whole number and leaves the biased exponent in the low bits.
        const double Rounder = (1.5 * TwoTo52) + ExponentBias;
        var rounded = (x * MathNet.Numerics.Constants.Log2E) + Rounder;
        var k = rounded - Rounder;
        var r = x + (k * -Ln2High) + (k * -Ln2Low);
        var power = Node(Op.IntoExponent, [rounded]);
        var value = (power * (r + (r * r * Polynomial(r, ExpSeries)))) + (power - less);
        return IfLess(x, -708, 0 - less, IfLess(709, x, double.PositiveInfinity, value));
    }

    /// <summary>log x, from x = 2^k (1 + f). Where x is near 1 and x − 1 is known to more digits, that is f.</summary>
    private static Formula Logarithm(Formula x, Formula? lessOne)
    {
        long rootHalf = BitConverter.DoubleToInt64Bits(Math.Sqrt(0.5));
        var shifted = Bits(Op.AddBits, x, (ExponentBias << 52) - rootHalf);
        var k = Bits(Op.AddBits, Node(Op.OutOfExponent, [shifted]), BitConverter.DoubleToInt64Bits(TwoTo52)) - (TwoTo52 + ExponentBias);
        var f = Bits(Op.AddBits, Bits(Op.AndBits, shifted, (1L << 52) - 1), rootHalf) - 1;
        if (lessOne is not null)
        {
            f = IfLess(k * k, 0.5, lessOne, f);
        }

        var s = f / (2 + f);
        var square = s * s;
        var value = (s * square * Polynomial(square, AtanhSeries)) + ((k * MathNet.Numerics.Constants.Ln2) + (s + s));
        return IfLess(x, double.MaxValue, IfLess(x, 2.3e-308, IfLess(x, 0, double.NaN, double.NegativeInfinity), value), x);
    }

    private static Formula Bits(Op op, Formula x, long bits) => Node(op, [x, BitConverter.Int64BitsToDouble(bits)]);

    /// <summary>Estrin's scheme, whose steps do not wait for each other as Horner's do.</summary>
    private static Formula Polynomial(Formula x, double[] coefficients)
    {
        Formula[] terms = [.. coefficients.Select(c => (Formula)c)];
        for (var power = x; terms.Length > 1; power *= power)
        {
            terms = [.. terms.Chunk(2).Select(pair => pair.Length == 1 ? pair[0] : (pair[1] * power) + pair[0])];
        }

        return terms[0];
    }
}
