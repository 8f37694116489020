using System.Numerics;
using System.Runtime.CompilerServices;

namespace AltNotebooks;

/// <summary>
/// Names one replication's random numbers, so that they depend on no thread, order or split of the work.
/// </summary>
internal readonly record struct StreamKey(long Seed, int Design, int Replication)
{
    /// <summary>The key of a replication nested in this one, as in a bootstrap within a study.</summary>
    public StreamKey Nested(int replication) =>
        new((long)new RandomStream(this, RandomLanes.NestedSeed).NextBits(), 0, replication);
}

/// <summary>
/// Blackman and Vigna's xoshiro256**, seeded through SplitMix64. It is written out because stored studies need its
/// numbers never to change, and because library generators take a 32-bit seed and allocate.
/// </summary>
internal struct RandomStream
{
    private ulong _a;
    private ulong _b;
    private ulong _c;
    private ulong _d;
    private double _spareNormal = double.NaN;

    /// <param name="key">The replication.</param>
    /// <param name="lane">Which of its streams, from <see cref="RandomLanes"/>.</param>
    public RandomStream(StreamKey key, int lane)
    {
        ulong state = Mix(Mix(Mix(Mix((ulong)key.Seed) + (ulong)key.Design) + (ulong)key.Replication) + (ulong)lane);
        _a = Mix(state);
        _b = Mix(state + 1);
        _c = Mix(state + 2);
        _d = Mix(state + 3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits()
    {
        ulong result = BitOperations.RotateLeft(_b * 5, 7) * 9;
        ulong shifted = _b << 17;
        _c ^= _a;
        _d ^= _b;
        _b ^= _c;
        _a ^= _d;
        _c ^= shifted;
        _d = BitOperations.RotateLeft(_d, 45);
        return result;
    }

    /// <summary>Never 0 or 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform() => ((long)(NextBits() >> 12) + 0.5) * (1.0 / (1L << 52));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Exponential() => -Math.Log(Uniform());

    /// <summary>Marsaglia's polar method.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Normal()
    {
        double x = _spareNormal;
        if (!double.IsNaN(x))
        {
            _spareNormal = double.NaN;
            return x;
        }

        double y;
        double square;
        do
        {
            x = (2 * Uniform()) - 1;
            y = (2 * Uniform()) - 1;
            square = (x * x) + (y * y);
        } while (square >= 1);

        double factor = Math.Sqrt(-2 * Math.Log(square) / square);
        _spareNormal = y * factor;
        return x * factor;
    }

    /// <summary>Counts the geometric waits between successes that fit into the trials.</summary>
    public int Binomial(int trials, double probability)
    {
        if (probability is 0 or 1 || trials == 0)
        {
            return (int)probability * trials;
        }

        double rate = -ScalarMath.Log1p(-probability);
        double used = 0;
        int successes = 0;
        while ((used += Math.Floor(Exponential() / rate) + 1) <= trials)
        {
            successes++;
        }

        return successes;
    }

    private static ulong Mix(ulong x)
    {
        x += 0x9E3779B97F4A7C15;
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }
}
