using CsCheck;

namespace AltNotebooks.Tests;

internal static class SeededCases
{
    /// <summary>Checks the same cases on every run. The seed of CsCheck's Sample fixes only its first.</summary>
    public static void ForSeeded<T>(this Gen<T> generator, Action<T> check, int cases)
    {
        var random = new PCG(1, 1);
        for (int i = 0; i < cases; i++)
        {
            check(generator.Generate(random, null, out _));
        }
    }
}
