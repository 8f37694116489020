namespace AltNotebooks;

/// <summary>A number found by simulation, with its Monte Carlo standard error.</summary>
/// <param name="Value">The number.</param>
/// <param name="StandardError">How much it would vary from one seed to another.</param>
public readonly record struct Figure(double Value, double StandardError);
