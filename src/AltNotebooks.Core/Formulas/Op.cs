namespace AltNotebooks;

/// <summary>The operations of a formula. Their names enter the fingerprints in study stores, so they must not change.</summary>
internal enum Op
{
    Constant,
    Variable,
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Sqrt,
    IfLess,

    // Expanded into arithmetic and bit operations before a kernel is compiled.
    Exp,
    Expm1,
    Log,
    Log1p,
    Log1mExp,

    // Computed one lane at a time. Where there is an order of derivative, it is the node's Value.
    LogNormalSurvival,
    NormalQuantile,
    LogGamma,
    LogGammaLower,
    LogGammaUpper,

    // Only on the way to a kernel. LogNearOne takes x and, to more digits, x − 1.
    LogNearOne,
    AtLeast,
    AtMost,
    AddBits,
    AndBits,
    IntoExponent,
    OutOfExponent,
}
