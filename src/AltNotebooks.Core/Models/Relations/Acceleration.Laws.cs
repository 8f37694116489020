using static AltNotebooks.Formula;

namespace AltNotebooks;

// The relations of one numeric stress.
public sealed partial class Acceleration
{
    /// <summary>Boltzmann's constant in electronvolts a kelvin.</summary>
    private const double Boltzmann = 1.380649e-23 / 1.602176634e-19;

    /// <summary>
    /// AF = factor^s. With s = 0 or 1 this is a partially accelerated test, and with s = 1, 2, … the geometric process.
    /// </summary>
    public static Acceleration Factor(string stress) =>
        Build("acceleration factor", "AF = {0}^stress", stress, "factor", (s, factor) => s * Log(factor));

    /// <summary>AF = s^exponent, so that life falls as an inverse power of the stress.</summary>
    public static Acceleration InversePower(string stress) =>
        Build("inverse power", "AF = stress^{0}", stress, Parameter.Real("exponent"), (s, b) => b * Log(s), minimum: 0);

    /// <summary>AF = exp(slope × s).</summary>
    public static Acceleration LogLinear(string stress) =>
        Build("log-linear", "AF = exp({0} × stress)", stress, Parameter.Real("slope"), (s, b) => b * s);

    /// <summary>AF = exp(−Ea/(k T)), with the activation energy Ea in electronvolts and T in kelvin.</summary>
    /// <param name="stress">The temperature column.</param>
    /// <param name="unit">Its unit, where its name does not end in one as "temperature_C" does.</param>
    public static Acceleration Arrhenius(string stress, TemperatureUnit? unit = null) =>
        Thermal("Arrhenius", "AF = exp(−{0}/(k T))", stress, unit, _ => 0);

    /// <summary>AF = T exp(−Ea/(k T)), with the activation energy Ea in electronvolts and T in kelvin.</summary>
    /// <param name="stress">The temperature column.</param>
    /// <param name="unit">Its unit, where its name does not end in one as "temperature_C" does.</param>
    public static Acceleration Eyring(string stress, TemperatureUnit? unit = null) =>
        Thermal("Eyring", "AF = T exp(−{0}/(k T))", stress, unit, Log);

    /// <summary>A relation of your own, from the logarithm of its factor.</summary>
    /// <param name="name">The name to show.</param>
    /// <param name="stress">The column or profile that holds the stress.</param>
    /// <param name="parameters">The parameters. A plain name stands for a positive one.</param>
    /// <param name="logFactor">
    /// log AF(s), such as <c>(s, p) => p["b"] * Sqrt(s)</c>. Leave out any constant term: the lifetime's scale is that.
    /// </param>
    public static Acceleration Define(
        string name,
        string stress,
        IEnumerable<Parameter> parameters,
        Func<Formula, ParameterFormulas, Formula> logFactor
    )
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        Parameter[] list = [.. parameters];
        var formula = logFactor(StressVariable, new(list));
        var relation = new Acceleration(name, "AF is defined by its logarithm", [new(stress, name)], list, formula);
        if (relation.Fault() is { } fault)
        {
            throw new ArgumentException($"The {name} relation cannot be used: {fault}");
        }

        return relation;
    }

    private static Acceleration Build(
        string name,
        string description,
        string stress,
        Parameter parameter,
        Func<Formula, Formula, Formula> logFactor,
        double minimum = NamedLevel.Ceiling
    )
    {
        var formula = logFactor(StressVariable, new ParameterFormulas([parameter])[parameter.Name]);
        return new(name, description, [new(stress, name, minimum)], [parameter], formula);
    }

    private static Acceleration Thermal(
        string name,
        string description,
        string stress,
        TemperatureUnit? unit,
        Func<Formula, Formula> offset
    )
    {
        var (absoluteZero, degree) = UnitOf(stress, unit) switch
        {
            TemperatureUnit.Celsius => (-273.15, 1),
            TemperatureUnit.Fahrenheit => (-459.67, 5.0 / 9),
            _ => (0.0, 1.0),
        };
        Formula LogFactor(Formula s, Formula energy)
        {
            var kelvin = (s - absoluteZero) * degree;
            return offset(kelvin) - (energy * (1 / Boltzmann / kelvin));
        }

        return Build(name, description, stress, Parameter.Real("Ea"), LogFactor, absoluteZero);
    }

    private static TemperatureUnit UnitOf(string stress, TemperatureUnit? given)
    {
        var named = Temperatures.FromHeader(stress);
        if (named is not null && given is not null && named != given)
        {
            throw new ArgumentException($"The name '{stress}' says {named}, but the unit given is {given}.");
        }

        return given
            ?? named
            ?? throw new ArgumentException(
                $"The name '{stress}' does not say which unit its temperatures are in. Pass unit: "
                    + "TemperatureUnit.Celsius, Kelvin or Fahrenheit, or end the name in _C, _K or _F."
            );
    }

    private string? Fault()
    {
        if (!LogFactor.DependsOn(StressVariable))
        {
            return "its logFactor does not use the stress.";
        }

        if (ParameterList.Where((_, i) => !LogFactor.DependsOn(WorkingValues[i])).FirstOrDefault() is { } unused)
        {
            return $"its logFactor does not use the parameter '{unused.Name}'.";
        }

        var constants = ParameterList.Where(
            (_, i) => !LogFactor.Derivative(WorkingValues[i]).DependsOn(StressVariable)
        );
        if (constants.FirstOrDefault() is { } constant)
        {
            return $"'{constant.Name}' has the same effect at every stress, so it cannot be told from the "
                + "lifetime's scale. Leave it out.";
        }

        // Stresses of both signs from e^−12 to e^12, at values a little off the starts, where a term may vanish.
        const int LargestPower = 12;
        const double Nudge = 0.1;
        double[] workingValues = [.. ParameterList.Select(parameter => parameter.WorkingStart + Nudge)];
        var trials = Enumerable.Range(-LargestPower, (2 * LargestPower) + 1).Select(power => Math.Exp(power));
        return trials.Any(s =>
            double.IsFinite(LogFactorAt(s, workingValues)) || double.IsFinite(LogFactorAt(-s, workingValues))
        )
            ? null
            : "its logFactor is not a number at any stress tried. Look for a logarithm or power of something negative.";
    }
}
