namespace AltNotebooks.Papers;

/// <summary>Hassan, Abd-Allah and El-Elaa: a step-stress partially accelerated test of exponentiated Pareto lifetimes, with random removals.</summary>
public static class StepPaltExponentiatedPareto
{
    /// <summary>F(t) = (1 − (1 + u)^−theta)^alpha, where the exposure u grows beta times as fast while "accelerated" is 1.</summary>
    public static LifeModel Model { get; } =
        new LifeModel(Lifetime.ExponentiatedPareto, Acceleration.Factor("accelerated")).Rename(("power", "alpha"), ("shape", "theta"), ("factor", "beta"));

    /// <summary>A test of n units that is accelerated from time tau and ends at the m-th failure. At each failure, every spare unit leaves with probability p.</summary>
    public static TestPlan Plan(int n, int m, double p, double tau) => new(new TestGroup(n, Censoring.Binomial(m, p), StepPaltExponentiatedExponential.Step(tau)));
}
