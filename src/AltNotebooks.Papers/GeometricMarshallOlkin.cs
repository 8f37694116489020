namespace AltNotebooks.Papers;

/// <summary>Anwar, Shahab and Islam: a geometric process of Marshall-Olkin extended exponential lifetimes, with Type I censoring.</summary>
public static class GeometricMarshallOlkin
{
    /// <summary>S(x) = alpha/(exp(theta lambda^k x) − 1 + alpha), where k is in "level".</summary>
    public static LifeModel Model { get; } =
        new LifeModel(Lifetime.MarshallOlkinExponential, Acceleration.Factor("level")).Rename(("tilt", "alpha"), ("rate", "theta"), ("factor", "lambda"));

    /// <summary>n units at each of the levels 1 to s, all stopped at time t.</summary>
    public static TestPlan Plan(int n, int s, double t) =>
        TestPlan.AtLevels("level", Censoring.TypeI(t), [.. Enumerable.Range(1, Check.Count(s, 1, 100, "The number of stress levels s")).Select(k => ((double)k, n))]);
}
