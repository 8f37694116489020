namespace AltNotebooks.Papers;

/// <summary>Ismail: a constant-stress partially accelerated test of generalized exponential lifetimes, with Type II censoring.</summary>
public static class ConstantPaltGeneralizedExponential
{
    /// <summary>F(x) = (1 − exp(−lambda x))^alpha, with the rate multiplied by beta where "accelerated" is 1.</summary>
    public static LifeModel Model { get; } =
        new LifeModel(Lifetime.ExponentiatedExponential, Acceleration.Factor("accelerated")).Rename(("power", "alpha"), ("rate", "lambda"), ("factor", "beta"));

    /// <summary>Half of n units, rounded down, are accelerated, and both groups stop at the r-th failure of the whole test.</summary>
    public static TestPlan Plan(int n, int r) =>
        TestPlan.AtLevels("accelerated", Censoring.Complete, (0, Check.Count(n, 2, TestPlan.MostUnits, "The number of units n") - (n / 2)), (1, n / 2)).StopAtFailure(r);
}
