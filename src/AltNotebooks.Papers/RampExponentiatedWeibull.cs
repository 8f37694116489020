namespace AltNotebooks.Papers;

/// <summary>J. Stat. Appl. Pro. Lett. 7(3), 2020: a ramp-stress test of exponentiated Weibull lifetimes, with progressive censoring.</summary>
public static class RampExponentiatedWeibull
{
    /// <summary>F(t) = (1 − exp(−u^alpha))^beta, where the exposure u grows at the rate a S^b and S is in "stress".</summary>
    public static LifeModel Model { get; } = new LifeModel(Lifetime.ExponentiatedWeibull.ByRate(), Acceleration.InversePower("stress"))
        .Rename(("power", "beta"), ("shape", "alpha"), ("rate", "a"), ("exponent", "b"))
        .Positive("b");

    /// <summary>A group for each ramp, which stops at its own last failure.</summary>
    /// <param name="v">Each group's ramp rate.</param>
    /// <param name="n">Each group's units.</param>
    /// <param name="m">Each group's failures. Where m equals n the sample is complete.</param>
    /// <param name="scheme">1 withdraws all spare units at the first failure, 2 one at each of the first n − m, and 3 all at the middle failure.</param>
    public static TestPlan Plan(IReadOnlyList<double> v, IReadOnlyList<int> n, IReadOnlyList<int> m, int scheme) => v.Count != n.Count || v.Count != m.Count
        ? throw new ArgumentException("Give one rate v, one number of units n and one number of failures m for each group.")
        : new(v.Select((rate, i) => new TestGroup(
            n[i],
            scheme switch
            {
                1 => Removals.AllAt(1, n[i], m[i]),
                2 => Removals.OneAtATime(n[i], m[i]),
                3 => Removals.AllAt((m[i] + 1) / 2, n[i], m[i]),
                _ => throw Removals.NoSuchScheme(scheme),
            },
            StressProfile.Ramp("stress", Check.Positive(rate, "A ramp rate")))));
}
