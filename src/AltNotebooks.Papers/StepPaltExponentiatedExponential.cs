using static System.FormattableString;

namespace AltNotebooks.Papers;

/// <summary>Rahman, Lone and Islam: a step-stress partially accelerated test of exponentiated exponential lifetimes, with progressive censoring.</summary>
public static class StepPaltExponentiatedExponential
{
    /// <summary>F(y) = (1 − exp(−lambda u))^alpha, where the exposure u grows beta times as fast while "accelerated" is 1.</summary>
    public static LifeModel Model => ConstantPaltGeneralizedExponential.Model;

    /// <summary>A test that is accelerated from time tau and ends at the m-th failure.</summary>
    /// <param name="n">The number of units.</param>
    /// <param name="m">The number of failures.</param>
    /// <param name="scheme">1 withdraws all spare units at the last failure, 2 at the first, and 3 one at each failure and the rest at the last.</param>
    /// <param name="tau">When the stress is raised.</param>
    /// <param name="eta">A time at which to stop if the m-th failure has not come.</param>
    /// <param name="nearestFeasible">Scheme 3 needs n ≥ 2m − 1. With fewer units, withdraw one at each of the first n − m failures instead of refusing.</param>
    public static TestPlan Plan(int n, int m, int scheme, double tau, double eta = double.PositiveInfinity, bool nearestFeasible = false)
    {
        var censoring = scheme switch
        {
            1 => Removals.AllAt(m, n, m),
            2 => Removals.AllAt(1, n, m),
            3 when nearestFeasible || n >= (2 * m) - 1 => Removals.OneAtATime(n, m),
            3 => throw new ArgumentException(Invariant(
                $"The plan is infeasible: scheme 3 with {m} failures takes at least {(2 * m) - 1} units, not {n}. With nearestFeasible: true, one unit leaves at each of the first n − m failures.")),
            _ => throw Removals.NoSuchScheme(scheme),
        };
        return new(new TestGroup(n, double.IsPositiveInfinity(eta) ? censoring : censoring.StopAt(eta), Step(tau)));
    }

    internal static StressProfile Step(double tau) => StressProfile.Steps("accelerated", (0, 0), (Check.Positive(tau, "The time tau at which the stress is raised"), 1));
}
