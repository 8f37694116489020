namespace AltNotebooks;

/// <summary>Symmetric matrices of a few rows, stored by rows in spans. Math.NET's would allocate in every Newton step.</summary>
internal static class SmallMatrix
{
    /// <summary>Overwrites the lower triangle with its Cholesky factor. False where the matrix is not clearly positive definite.</summary>
    public static bool Cholesky(Span<double> a, int n, double smallest = 1e-13)
    {
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double sum = a[(i * n) + j];
                for (int k = 0; k < j; k++)
                {
                    sum -= a[(i * n) + k] * a[(j * n) + k];
                }

                if (i == j && !(sum > smallest * Math.Max(1, a[(i * n) + i])))
                {
                    return false;
                }

                a[(i * n) + j] = i == j ? Math.Sqrt(sum) : sum / a[(j * n) + j];
            }
        }

        return true;
    }

    /// <summary>Overwrites x with the solution of L y = x.</summary>
    public static void SolveLower(ReadOnlySpan<double> factor, int n, Span<double> x)
    {
        for (int i = 0; i < n; i++)
        {
            double sum = x[i];
            for (int k = 0; k < i; k++)
            {
                sum -= factor[(i * n) + k] * x[k];
            }

            x[i] = sum / factor[(i * n) + i];
        }
    }

    /// <summary>Overwrites x with the solution of L L' y = x.</summary>
    public static void Solve(ReadOnlySpan<double> factor, int n, Span<double> x)
    {
        SolveLower(factor, n, x);
        for (int i = n - 1; i >= 0; i--)
        {
            double sum = x[i];
            for (int k = i + 1; k < n; k++)
            {
                sum -= factor[(k * n) + i] * x[k];
            }

            x[i] = sum / factor[(i * n) + i];
        }
    }

    /// <summary>Jacobi's method. The eigenvalues end on the diagonal of a, and each eigenvector in a row of <paramref name="vectors"/>.</summary>
    public static void Eigen(Span<double> a, int n, Span<double> vectors)
    {
        vectors[..(n * n)].Clear();
        for (int i = 0; i < n; i++)
        {
            vectors[(i * n) + i] = 1;
        }

        bool rotated = true;
        for (int sweep = 0; sweep < 30 && rotated; sweep++)
        {
            rotated = false;
            for (int p = 0; p < n; p++)
            {
                for (int q = p + 1; q < n; q++)
                {
                    double off = a[(p * n) + q], first = a[(p * n) + p], second = a[(q * n) + q];
                    if (off * off <= 1e-26 * Math.Abs(first * second) || Math.Abs(off) < 1e-100)
                    {
                        continue;
                    }

                    double theta = (second - first) / (2 * off);
                    double t = Math.CopySign(1, theta) / (Math.Abs(theta) + Math.Sqrt((theta * theta) + 1)), c = 1 / Math.Sqrt((t * t) + 1);
                    Rotate(a, n, p, q, n, c, t * c);
                    Rotate(a, n, p * n, q * n, 1, c, t * c);
                    Rotate(vectors, n, p * n, q * n, 1, c, t * c);
                    a[(p * n) + q] = a[(q * n) + p] = 0;
                    rotated = true;
                }
            }
        }
    }

    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>x' A y.</summary>
    public static double Between(ReadOnlySpan<double> x, ReadOnlySpan<double> a, ReadOnlySpan<double> y)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += x[i] * Dot(y, a[(i * x.Length)..]);
        }

        return sum;
    }

    private static void Rotate(Span<double> a, int n, int p, int q, int stride, double c, double s)
    {
        for (int k = 0; k < n; k++, p += stride, q += stride)
        {
            (a[p], a[q]) = ((c * a[p]) - (s * a[q]), (s * a[p]) + (c * a[q]));
        }
    }
}
